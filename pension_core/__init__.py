"""The models behind the Pension Policy Explorer.

>>> from pension_core import run_view
>>> query = "assumed_return=7.7&payroll_growth=3.7&target_funded_ratio=80"
>>> result = run_view("steady-state", query)
>>> round(result.figures["funded_ratio"], 3)
0.378
"""

from pension_core.errors import InputError
from pension_core.results.result import Result
from pension_core.views.registry import run_view

__all__ = ["InputError", "Result", "run_view"]
