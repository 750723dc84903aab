"""Checks on arguments. Each error names the argument, the bad value and the mend."""

import difflib
from collections.abc import Iterable
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

# One number, or a column of them.
Values: TypeAlias = float | np.ndarray | pd.Series

SEXES = ("female", "male")


def refuse(name: str, values: Any, bad: Any, mend: str) -> None:
    """Raise ValueError about the first of `values` where `bad` is true, if there is one."""
    bad = np.asarray(bad)
    if not bad.any():
        return
    at = np.unravel_index(np.argmax(bad), bad.shape)
    value = np.broadcast_to(np.asarray(values), bad.shape)[at]
    where = ""
    if isinstance(values, pd.Series | pd.DataFrame):
        where = f" at {values.index.name or 'row'} {values.index[at[0]]}"
        if isinstance(values, pd.DataFrame):
            where += f", column {values.columns[at[1]]}"
    elif bad.ndim:
        where = f" at position {at[0]}"
    shown = "missing" if np.isnan(value) else f"{value:,.10g}"
    raise ValueError(f"{name} is {shown}{where}. {mend}")


def numbers(name: str, values: Any) -> Any:
    """Finite numbers as floats. A Series or DataFrame stays one, and a list becomes an array."""
    if values is None or values is Ellipsis:
        raise ValueError(f"{name} has no value yet. Give it a number.")
    if isinstance(values, str | bool):
        raise ValueError(
            f"{name} is {values!r}, which is not a number. Type digits, with no quotation marks."
        )
    if isinstance(values, tuple):
        raise ValueError(
            f"{name} is {values}: commas have split it into several numbers. Write one number "
            "with no commas, such as 7_472_882, or put several in square brackets."
        )
    try:
        if isinstance(values, pd.Series | pd.DataFrame):
            result = values.astype(float)
        else:
            result = np.asarray(values, dtype=float)
    except (TypeError, ValueError) as error:
        raise ValueError(f"{name} must hold numbers only ({error}).") from None
    array = np.asarray(result)
    if array.size == 0:
        raise ValueError(f"{name} is empty. Check the rows that you selected.")
    refuse(name, result, ~np.isfinite(array), "Fill in a number there, or leave that row out.")
    return float(result) if array.ndim == 0 else result


def number(name: str, value: Any) -> float:
    """One finite number."""
    result = numbers(name, value)
    if not isinstance(result, float):
        raise ValueError(f"{name} holds {np.size(result)} values. Give one number.")
    return result


def non_negative(name: str, values: Any) -> Any:
    """Counts or rates: zero or more."""
    values = numbers(name, values)
    refuse(name, values, np.asarray(values) < 0, "It cannot be negative: check its sign.")
    return values


def positive(name: str, values: Any) -> Any:
    """Denominators and lengths of time: above zero."""
    values = numbers(name, values)
    refuse(name, values, np.asarray(values) <= 0, "It must be above zero: check the value.")
    return values


def refuse_scale(name: str, values: Any, bad: Any, scale: float, mend: str) -> None:
    """`mend` is to divide by `scale`, which is no help to a value that would still be too large."""
    too_large = "That is far too large. Is it the right value, in the right place among the inputs?"
    refuse(name, values, np.abs(np.asarray(values)) > scale * 5, too_large)
    refuse(name, values, bad, mend)


def fraction(name: str, values: Any) -> Any:
    """Shares and probabilities: from 0 to 1."""
    values = non_negative(name, values)
    mend = (
        "It must lie between 0 and 1. Divide a per cent by 100, a rate per 1,000 by 1,000, or a "
        "count by its total."
    )
    refuse(name, values, np.asarray(values) > 1, mend)
    return values


def per_person(name: str, values: Any, most: float = 1.0) -> Any:
    """Age-specific rates as plain fractions. Anything above `most` is taken to be per 1,000."""
    values = non_negative(name, values)
    mend = "That looks like a rate per 1,000. Divide by 1,000 to give the rate per person."
    refuse_scale(name, values, np.asarray(values) > most, 1000, mend)
    return values


def yearly_rate(name: str, values: Any) -> Any:
    """Growth rates as plain fractions. No population gains or loses half of itself each year."""
    values = numbers(name, values)
    mend = "That looks like a per cent. Divide by 100: for 2.9% a year, write 0.029."
    refuse_scale(name, values, np.abs(np.asarray(values)) >= 0.5, 100, mend)
    return values


def choice(name: str, value: Any, options: Iterable[str]) -> str:
    """The option that `value` names, in any letter case. An unknown name suggests the nearest."""
    by_key = {option.casefold(): option for option in options}
    key = str(value).strip().casefold()
    if key in by_key:
        return by_key[key]
    if np.ndim(value):
        raise ValueError(f"{name} is a table or a list. Give one name, in quotation marks.")
    near = difflib.get_close_matches(key, by_key, n=3, cutoff=0.5)
    if len(by_key) <= 12:
        mend = "Choose from " + ", ".join(f'"{option}"' for option in by_key.values()) + "."
    elif near:
        mend = "Did you mean " + " or ".join(f'"{by_key[each]}"' for each in near) + "?"
    else:
        mend = "Check the spelling."
    raise ValueError(f"{name} is {value!r}, which is not known. {mend}")


def ages(name: str, table: pd.Series | pd.DataFrame) -> np.ndarray:
    """The index of an age table: each group's lower bound, rising, with no repeats."""
    index = table.index
    if len(index) == 0:
        raise ValueError(f"{name} is empty. Check the rows that you selected.")
    if isinstance(index, pd.MultiIndex) or not pd.api.types.is_numeric_dtype(index):
        raise ValueError(
            f"{name} has the row label {index[0]!r}. Its rows must be labelled by the first age of "
            "each group, as a number: 0, 5, 10 and so on."
        )
    bounds = index.to_numpy()
    wrong = ~((bounds >= 0) & (bounds <= 130))
    if wrong.any():
        raise ValueError(
            f"{name} has the row label {bounds[wrong][0]}, which is not an age. "
            'Use .set_index("age") to label the rows by age.'
        )
    falls = np.flatnonzero(np.diff(bounds.astype(float)) <= 0)
    if falls.size:
        raise ValueError(
            f"{name} has age {bounds[falls[0] + 1]} after age {bounds[falls[0]]}. Ages must rise, "
            "each appearing once: select one place, year and sex, then use .sort_index()."
        )
    return bounds


def schedule(name: str, values: Any) -> pd.Series:
    """An age schedule: a Series of numbers, zero or more, labelled by age."""
    if isinstance(values, dict):
        values = pd.Series(values)
    if not isinstance(values, pd.Series):
        mend = {
            "DataFrame": "Pick it from the table with square brackets.",
            "Projection": "Pick one year of it first, with .at(year).",
        }.get(type(values).__name__, "To make one: pd.Series([0.1, 0.2], index=[15, 20]).")
        raise ValueError(
            f"{name} is a {type(values).__name__}. Give one column labelled by age. {mend}"
        )
    ages(name, values)
    return non_negative(name, values.rename_axis("age"))


def population(name: str, table: Any) -> pd.DataFrame:
    """A population: the columns male and female, labelled by age."""
    if not isinstance(table, pd.DataFrame) or not {"male", "female"} <= set(table.columns):
        found = list(table.columns) if isinstance(table, pd.DataFrame) else type(table).__name__
        mend = " Pick one year of it with .at(year)." if found == "Projection" else ""
        raise ValueError(
            f'{name} must be a table with the columns "male" and "female"; found {found}.{mend}'
        )
    ages(name, table)
    return non_negative(name, table[["male", "female"]].rename_axis("age"))


def same_rows(**columns: Any) -> None:
    """Columns that will be combined must have the same labels, or at least the same length."""
    tables = {name: each for name, each in columns.items() if np.ndim(each)}
    labelled = [name for name, each in tables.items() if isinstance(each, pd.Series | pd.DataFrame)]
    for name in labelled[1:]:
        first, other = tables[labelled[0]].index, tables[name].index
        if not first.equals(other):
            odd = first.symmetric_difference(other, sort=False).tolist()[:4]
            cause = f"{odd} stand in only one of them" if odd else "their order differs"
            raise ValueError(
                f"{labelled[0]} and {name} have different row labels: {cause}. "
                "Select the same ages or places from both, in the same order."
            )
    lengths = {name: len(each) for name, each in tables.items()}
    if len(set(lengths.values())) > 1:
        listed = " but ".join(f"{name} has {length} values" for name, length in lengths.items())
        raise ValueError(f"{listed}. Give one value for each row in every column.")
