import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from pension_core.numeric import at_ranks

AMOUNTS = st.one_of(st.floats(0, 1e30), st.floats(1, 1.01), st.sampled_from([0.0, -0.0, 5.0]))


@given(st.lists(AMOUNTS, min_size=1, max_size=200), st.data())
def test_ranks_are_those_of_a_sort(amounts, data):
    ranks = np.array(data.draw(st.lists(st.integers(0, len(amounts) - 1), min_size=1, max_size=5)))
    np.testing.assert_array_equal(at_ranks(np.array(amounts), ranks), np.sort(amounts)[ranks])
