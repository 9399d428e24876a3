"""Dates and numbers are written as Babel writes them from the Unicode locale data."""

import pytest
from babel.dates import format_date
from babel.numbers import format_decimal
from hypothesis import example, given
from hypothesis import strategies as st

from linjebok.language import LANGUAGES, Language

NUMBERS = st.integers(-(10**9), 10**9) | st.floats(-1e9, 1e9) | st.decimals(-(10**6), 10**6, places=4)


@pytest.mark.parametrize("code", LANGUAGES)
@pytest.mark.parametrize("pattern", [None, "0", "0.0"])
@given(value=NUMBERS)
@example(value=0)
@example(value=1000)
@example(value=2.5)
@example(value=0.15)
@example(value=1234.25)
def test_numbers(code, pattern, value):
    assert Language(code).number(value, pattern) == format_decimal(value, pattern, locale=code)


@pytest.mark.parametrize("code", LANGUAGES)
@given(day=st.dates())
def test_every_month_of_any_year(code, day):
    for one in (day, *(day.replace(month=month, day=1) for month in range(1, 13))):
        assert Language(code).date(one) == format_date(one, "d MMMM y", locale=code)
