"""Coale and Demeny's model life tables, built from the coefficients in the catalogue."""

from functools import cache
from itertools import pairwise

import pandas as pd

from demolib.methods import coale_demeny, life_tables, validate
from demolib.tables.catalogue import load

__all__ = ["implied_model_levels", "model_life_table"]


@cache
def _read_model(family: str, sex: str) -> coale_demeny.Model:
    coefficients, levels = (
        table[(table["family"] == family) & (table["sex"] == sex)]
        for table in (load("coale_demeny_coefficients"), load("coale_demeny_levels"))
    )
    fits = coefficients[["a_linear", "b_linear", "a_log", "b_log"]].to_numpy().T
    return coale_demeny.Model(family, sex, fits, levels["e10_index"].to_numpy())


def _model(family: str, sex: str) -> coale_demeny.Model:
    family = validate.choice("family", family, coale_demeny.FAMILIES)
    return _read_model(family, validate.choice("sex", sex, validate.SEXES))


def model_life_table(
    family: str, sex: str, *, level: float | None = None, e0: float | None = None
) -> pd.DataFrame:
    """A Coale-Demeny model life table of 100,000 births, at ages 0, 1, 5, 10 ... 100.

    `family` is "West", "North", "East" or "South", and `sex` is "female" or "male". Give either
    `level`, from 1 to 25 with fractions allowed, or `e0`, the life expectancy at birth in years.
    Level 1 has a female e0 of 20 and each level adds 2.5 years; men at the same level live less.
    The columns are those of `life_table`. The models predate HIV and do not show its pattern.

    Source: Coale, Demeny and Vaughan, Regional Model Life Tables and Stable Populations, 1983.
    `about("coale_demeny_coefficients")` tells how our copy was checked.

    >>> round(float(model_life_table("North", "female", level=12).loc[0, "ex"]), 1)
    47.5
    """
    model = _model(family, sex)
    if (level is None) == (e0 is None):
        raise ValueError("Give either level or e0, but not both: level=12, say, or e0=47.5.")
    if e0 is not None:
        e0 = validate.number("e0", e0)
        lowest, highest = model.e0_by_level[[0, -1]]
        # The slack lets the rounded ends of the range, such as 20 and 80, through.
        if not lowest - 0.05 <= e0 <= highest + 0.05:
            raise ValueError(
                f"e0 is {e0:g}. The {model.family} {model.sex} tables run from {lowest:.1f} to "
                f"{highest:.1f} years. Outside that, build a table from rates with life_table()."
                + (f" If you mean level {e0:g}, write level={e0:g}." if 1 <= e0 <= 25 else "")
            )
        return model.table(model.level_at(e0))
    level = validate.number("level", level)
    if not 1 <= level <= 25:
        raise ValueError(
            f"level is {level:g}. Coale-Demeny levels run from 1 to 25. "
            "If you meant a life expectancy, write e0= in place of level=."
        )
    return model.table(level)


def implied_model_levels(table: pd.DataFrame, family: str, sex: str) -> pd.Series:
    """The Coale-Demeny level, from 1 to 25, that matches a life table's qx in each age group.

    `table` is a whole life table. `family` is "West", "North", "East" or "South", and `sex` is
    "female" or "male". A table that follows the family gives one level throughout. Jumps point to
    errors in the data or to a pattern that the family lacks. Groups are merged to the model's ages,
    and stop at 80. A level of 1 or 25 means that mortality is at or beyond that end of the models.

    >>> table = model_life_table("West", "male", level=12.5)
    >>> implied_model_levels(table, "West", "male").loc[[0, 40]].round(1).tolist()
    [12.5, 12.5]
    """
    model = _model(family, sex)
    life_tables.columns("table", table, "lx")
    lx = life_tables.survivors('table["lx"]', table["lx"])
    shared = [age for age in coale_demeny.AGES if age <= 80 and age in lx.index]
    if len(shared) < 2:
        raise ValueError("table must hold at least two of the model's ages: 0, 1, 5, 10 ... 80.")
    levels = {
        start: model.level_with_qx(start, end, 1 - lx.loc[end] / lx.loc[start])
        for start, end in pairwise(shared)
    }
    return pd.Series(levels, name="level").rename_axis("age")
