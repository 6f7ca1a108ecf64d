"""Seeded damage to a good input, for fuzzing."""

import random
import re

from pension_core.errors import InputError

_JUNK = (
    *(b"", b" ", b"\n", b"\r", b"\0", b"\xff", b"\xef\xbb\xbf", "\u0663\u00b2".encode()),
    *(bytes([mark]) for mark in b"\"',;.=&%$-()[]{}#\\"),
    *(b"0", b"1", b"-1", b"15", b"85", b"100", b"120", b"1e308", b"1e-320", b"9" * 5000),
    *(b"nan", b"inf", b"true", b"[]", b"{}", b'""', b"2025-06-30"),
)


def damaged(data, count):
    draws = random.Random(1)
    for _ in range(count):
        copy = data
        for _ in range(draws.choice([1, 1, 2, 5])):
            copy = _damage_once(copy, draws)
        yield copy


def _damage_once(data, draws):
    numbers = [found.span() for found in re.finditer(rb"\d[\d.]*", data)]
    if numbers and draws.random() < 0.5:
        start, end = draws.choice(numbers)
    else:
        start = draws.randrange(len(data) + 1)
        end = start + draws.choice([0, 0, 1, 1, 8, 60, len(data)])
    return data[:start] + draws.choice(_JUNK) + data[end:]


def survivors(read, data, count):
    """What the damaged copies that were accepted gave. The rest must be refused clearly."""
    results, refusals = [], []
    for copy in damaged(data, count):
        try:
            results.append(read(copy))
        except InputError as error:
            refusals.append(str(error))
    assert refusals
    assert [message for message in refusals if not is_clear(message)] == []
    return results


def is_clear(message):
    is_sentence = message.isprintable() and message[0] != ":" and " " in message
    return is_sentence and len(message) < 800 and "pydantic" not in message
