"""Life tables from death rates, chances of dying or survivors, and what a projection takes."""

import warnings
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from demolib.methods import open_group, separation, validate
from demolib.methods.fertility import female_share

__all__ = [
    "combined_life_table",
    "life_table",
    "life_table_from_lx",
    "life_table_from_qx",
    "survival_ratios",
]

RADIX = 100_000
COLUMNS = pd.Index(["n", "mx", "ax", "qx", "px", "lx", "dx", "Lx", "Tx", "ex"])

Separation: TypeAlias = str | dict[int, float] | list[float] | np.ndarray | pd.Series | None

SEXES = (*validate.SEXES, "both")


def too_high(mx: pd.Series) -> np.ndarray:
    """Where mx is past belief. Only the very old die at more than one death per person-year."""
    return mx.to_numpy() > np.where(mx.index.to_numpy() < 60, 1, 5)


def death_rates(name: str, mx: Any) -> pd.Series:
    """A schedule of deaths per person a year."""
    mx = validate.schedule(name, mx)
    mend = "That looks like a rate per 1,000. Divide by 1,000 to give the rate per person."
    validate.refuse_scale(name, mx, too_high(mx), 1000, mend)
    return mx


def columns(name: str, table: Any, *wanted: str) -> list[np.ndarray]:
    """The ages of a life table, then its `wanted` columns, which must be above zero."""
    if not isinstance(table, pd.DataFrame) or not all(each in table.columns for each in wanted):
        raise ValueError(
            f"{name} must be a whole life table, with the columns {', '.join(wanted)}. "
            "Build one with dl.life_table() or dl.model_life_table()."
        )
    found = [validate.ages(name, table)]
    for each in wanted:
        values = table[each].to_numpy()
        # Projections call this often, so the slower check runs only to word the error.
        if values.dtype.kind not in "fi" or not (np.isfinite(values) & (values > 0)).all():
            values = validate.positive(f'{name}["{each}"]', table[each]).to_numpy()
        found.append(values.astype(float))
    return found


def assemble(index: pd.Index, qx: np.ndarray, ax: np.ndarray) -> pd.DataFrame:
    """Every column from qx and ax. The open group's qx is 1 and its ax is its life expectancy."""
    n = np.diff(index.to_numpy(dtype=float))
    px = 1 - qx
    lx = RADIX * np.cumprod(np.append(1.0, px[:-1]))
    years_each = np.append(n * px[:-1], 0.0) + ax * qx
    person_years = lx * years_each
    years_ahead = np.cumsum(person_years[::-1])[::-1]
    values = [np.append(n, np.inf), qx / years_each, ax, qx, px, lx, lx * qx]
    values += [person_years, years_ahead, years_ahead / lx]
    return pd.DataFrame(np.array(values).T, index=index, columns=COLUMNS.view(), copy=False)


def _ages(name: str, schedule: pd.Series) -> np.ndarray:
    if len(schedule) < 2:
        raise ValueError(f"{name} has one age group. A life table needs at least two.")
    return schedule.index.to_numpy(dtype=float)


def _given_ax(ax: Separation, index: pd.Index) -> tuple[str, np.ndarray]:
    """The rule to follow, and the user's own values, with NaN where the rule is to fill in."""
    if ax is None or isinstance(ax, str):
        rule = separation.RULES[0] if ax is None else validate.choice("ax", ax, separation.RULES)
        return rule, np.full(len(index), np.nan)
    if isinstance(ax, list | np.ndarray):
        validate.same_rows(ax=ax, **{"the table": index})
        ax = pd.Series(ax, index=index)
    own = validate.positive("ax", validate.schedule("ax", ax))
    mend = "The table has no group that starts at that age. Label ax with the table's own ages."
    validate.refuse("ax", own, ~own.index.isin(index), mend)
    given = own.reindex(index)
    mend = "Those who die in a group live in it for less than its width. Give ax in years."
    validate.refuse("ax", given, given.to_numpy() >= np.append(np.diff(index), np.inf), mend)
    return separation.RULES[0], given.to_numpy()


def life_table(mx: pd.Series, *, sex: str, ax: Separation = None) -> pd.DataFrame:
    """A life table of 100,000 people from `mx`, the deaths per person a year at each age.

    Ages may be grouped in any way and may start above 0. The last group is open: everyone in it
    dies, after 1 / mx years on average. Censuses miss many deaths of the old, and a warning says
    when that is too long to believe: give the last age an `ax` in its place. The columns are:

    - n: the group's width in years
    - mx: deaths per person a year
    - ax: years lived in the group by each of those who die in it
    - qx, px: the chances of dying in the group, n mx / (1 + (n - ax) mx), and of surviving it
    - lx, dx: survivors to the group's first birthday, and deaths in the group
    - Lx, Tx: person-years lived in the group, and from its start onward
    - ex: life expectancy in years, Tx / lx

    `sex` is "female", "male" or "both". `ax` names the rule for young children:

    - "coale-demeny" (the default): the West model's values at ages 0 and 1-4
    - "andreev-kingkade": their 2015 rule at age 0, better where few infants die
    - "midpoint": half the width, as at other ages

    Or give your own values for some or all ages, such as {0: 0.28, 5: 2.2}. A first group of
    0-4 gets an ax of 1 year. Where mx passes about 0.1, half the width is too much and could push
    qx above 1, so Reed and Merrell's formula of 1939 takes over.

    >>> table = life_table(pd.Series({0: 0.1, 1: 0.01, 5: 0.004, 50: 0.05}), sex="female")
    >>> table[["qx", "lx", "ex"]].round(2)
           qx         lx     ex
    age
    0    0.09  100000.00  54.97
    1    0.04   90626.88  59.62
    5    0.17   87094.65  57.98
    50   1.00   72712.05  20.00
    """
    mx = death_rates("mx", mx)
    sex = validate.choice("sex", sex, SEXES)
    ages, rates = _ages("mx", mx), mx.to_numpy()
    rule, given = _given_ax(ax, mx.index)
    n, closed = np.diff(ages), rates[:-1]
    usual = separation.usual_ax(ages, separation.infant_qx(float(rates[0]), sex, rule), sex, rule)
    usual = np.minimum(usual, separation.ceiling_from_mx(n, closed))
    years = np.where(np.isnan(given[:-1]), usual, given[:-1])
    mend = "With so high a death rate, that would make qx pass 1. Give a smaller ax, or none."
    if ax is not None:
        validate.refuse(
            "ax", pd.Series(given, mx.index), np.append(given[:-1] * closed >= 1, 0), mend
        )
    # Rounding must not kill everyone, or the later rows would divide by zero.
    qx = np.minimum(n * closed / (1 + (n - years) * closed), 1 - 1e-12)
    last = given[-1]
    if np.isnan(last):
        mend = "The last group is open, so its rate must be high enough for everyone in it to die. "
        mend += "Include the oldest ages, or merge them into one group with some deaths."
        validate.refuse("mx", mx, (ages == ages[-1]) & (rates < 1 / 150), mend)
        last = 1 / rates[-1]
        if doubt := open_group.doubt(ages, qx, last):
            warnings.warn(doubt, stacklevel=2)
    return assemble(mx.index, np.append(qx, 1.0), np.append(years, last))


def life_table_from_qx(qx: pd.Series, *, sex: str, ax: Separation = None) -> pd.DataFrame:
    """A life table of 100,000 people from `qx`, the chance of dying in each age group.

    `sex`, `ax` and the columns are as in `life_table`. The last group is open, so its qx is 1,
    which cannot tell how long its members live. Give that life expectancy as the last age's
    `ax`. Otherwise it is estimated from the group before. On the UN's tables, that puts e0
    out by 0.1 year on average (under 0.9) if the table ends at 80, and by 0.5 (4.1) if at 60.

    >>> qx = pd.Series({60: 0.2, 65: 0.5, 70: 1.0})
    >>> life_table_from_qx(qx, sex="male", ax={65: 2.5, 70: 5})["ex"].round(2).tolist()
    [9.5, 6.25, 5.0]
    """
    qx = validate.fraction("qx", validate.schedule("qx", qx))
    sex = validate.choice("sex", sex, SEXES)
    ages, chances = _ages("qx", qx), qx.to_numpy()
    is_open = ages == ages[-1]
    mend = "The last group is open, so its qx must be 1. Add that row; for rates use life_table()."
    validate.refuse("qx", qx, is_open & (chances != 1), mend)
    mend = "Nobody would reach the later ages. End the table at this age."
    validate.refuse("qx", qx, ~is_open & (chances == 1), mend)
    rule, given = _given_ax(ax, qx.index)
    usual = separation.usual_ax(ages, chances[0], sex, rule)
    usual = np.minimum(usual, separation.ceiling_from_qx(np.diff(ages), chances[:-1]))
    last = open_group.expectancy(ages, chances[-2]) if np.isnan(given[-1]) else given[-1]
    if last is None:
        raise ValueError(
            f"The table ends at age {ages[-1]:g}, with too few deaths to tell how long the rest "
            f"will live. Give their life expectancy, as in ax={{{ages[-1]:g}: 20}}."
        )
    return assemble(qx.index, chances, np.where(np.isnan(given), np.append(usual, last), given))


def life_table_from_lx(lx: pd.Series, *, sex: str, ax: Separation = None) -> pd.DataFrame:
    """A life table of 100,000 people from `lx`, the survivors to each exact age.

    `lx` may start from any number, such as 1 or 10,000. `sex`, `ax` and all else are as in
    `life_table_from_qx`.

    >>> lx = pd.Series({60: 1000, 65: 800, 70: 400})
    >>> life_table_from_lx(lx, sex="male", ax={70: 5})["qx"].round(2).tolist()
    [0.2, 0.5, 1.0]
    """
    lx = survivors("lx", lx)
    _ages("lx", lx)
    return life_table_from_qx(1 - lx.shift(-1, fill_value=0) / lx, sex=sex, ax=ax)


def combined_life_table(
    female: pd.DataFrame, male: pd.DataFrame, *, sex_ratio_at_birth: float
) -> pd.DataFrame:
    """One life table of 100,000 births for both sexes together.

    `female` and `male` are whole life tables from birth, with the same ages.
    `sex_ratio_at_birth` is boys per 100 girls: near 103 in most of Africa, and 105 elsewhere.
    Survivors and person-years are added in that proportion. The mean of the two sexes' rates
    would be wrong, since more women than men reach old age.

    >>> women, men = (pd.Series({0: 0.01, 50: rate}) for rate in (0.04, 0.05))
    >>> tables = life_table(women, sex="female"), life_table(men, sex="male")
    >>> combined_life_table(*tables, sex_ratio_at_birth=103)["ex"].round(1).tolist()
    [50.2, 22.5]
    """
    ages, women, years_of_women = columns("female", female, "lx", "Lx")
    _, men, years_of_men = columns("male", male, "lx", "Lx")
    validate.same_rows(female=female, male=male)
    if ages[0] != 0:
        raise ValueError(f"The tables start at age {ages[0]:g}. Give both from birth.")
    ratio = 1 / female_share(sex_ratio_at_birth) - 1
    lx = women / women[0] + ratio * men / men[0]
    person_years = years_of_women / women[0] + ratio * years_of_men / men[0]
    deaths = -np.diff(lx, append=0)
    n = np.diff(ages)
    lived_by_the_dead = person_years - np.append(n * lx[1:], 0)
    # Where nobody dies, ax means nothing, and keeps its usual value.
    ax = np.divide(lived_by_the_dead, deaths, out=np.append(n / 2, 0), where=deaths > 0)
    return assemble(female.index, deaths / lx, ax)


def survivors(name: str, lx: Any) -> pd.Series:
    """A schedule of lx: above zero, and never rising."""
    lx = validate.schedule(name, lx)
    validate.refuse(name, lx, lx == 0, "Nobody is left: end the table at the age before.")
    mend = "That is more than at the age before, but survivors can only fall. Check the column."
    validate.refuse(name, lx, lx.diff() > 0, mend)
    return lx


def survival_ratios(
    table: pd.DataFrame, *, open_age: int | None = None, years: int = 5
) -> pd.Series:
    """The fraction of each five-year age group that is still alive five years later.

    `table` is a whole life table, as `life_table` gives it. Rows are labelled by the age at the
    start, so row 10 is L(15-19) / L(10-14). The first row, "birth", is the fraction of the five
    years' babies alive at the end, L(0-4) / (5 l0). The rest line up with a population whose last
    group starts at `open_age`, and the survivors of its last two groups together make the next open
    group. These are the Zimbabwe teaching paper's formulas 4.4 and 4.5. A table that starts above
    age 0 has no "birth" row.

    `open_age` is the life table's own unless you give a lower one. At the table's own, the last
    two groups cannot be told apart and share one ratio, such as T(85) / T(80). `years` sets
    another width and step, such as 1 or 10.

    >>> table = pd.DataFrame({"lx": [100, 90, 80], "Lx": [460, 425, 1000]}, index=[0, 5, 10])
    >>> survival_ratios(table).round(3).to_dict()
    {'birth': 0.92, 0: 0.924, 5: 0.702, 10: 0.702}
    """
    ages, lx, person_years = columns("table", table, "lx", "Lx")
    step = validate.positive("years", validate.number("years", years))
    last = ages[-1] if open_age is None else validate.number("open_age", open_age)
    if step % 1 or last > ages[-1] or last <= ages[0] or (last - ages[0]) % step:
        raise ValueError(
            f"open_age is {last:g} and years is {step:g}. Choose an open_age no higher than the "
            f"table's {ages[-1]:g} that whole steps of whole years reach from age {ages[0]:g}."
        )
    bounds = np.arange(ages[0], last + 2 * step, step)
    rows = np.minimum(np.searchsorted(ages, bounds), len(ages) - 1)
    found = ages[rows] == bounds
    if not found[:-1].all():
        raise ValueError(
            f"table has no group that starts at age {bounds[~found][0]:g}, so it cannot give "
            f"ratios over {step:g} years. Use a table with narrower groups, or change years."
        )
    lived = np.add.reduceat(person_years, rows if found[-1] else rows[:-1])
    ratios = lived[1:] / lived[:-1]
    ratios[-1] = lived[-1] / (lived[-2] + lived[-1])
    if not found[-1]:
        ratios = np.append(ratios, ratios[-1])
    labels = bounds[:-1].astype(int).tolist()
    if ages[0] == 0:
        labels, ratios = ["birth", *labels], np.append(lived[0] / (step * lx[0]), ratios)
    if (ratios > 1 + 1e-9).any():
        raise ValueError(
            f"table gives a survival ratio above 1 at age {labels[np.argmax(ratios)]}. "
            "Check its lx and Lx near that age: a group cannot grow as it ages."
        )
    return pd.Series(np.minimum(ratios, 1), pd.Index(labels, name="age"), name="survival_ratio")
