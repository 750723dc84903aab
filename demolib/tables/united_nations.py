"""One country's figures from the UN's World Population Prospects, shaped for the methods."""

import difflib
import unicodedata

import pandas as pd

from demolib.methods import validate
from demolib.tables.catalogue import load

__all__ = ["countries", "un_death_rates", "un_fertility", "un_indicators", "un_population"]

LAST_ESTIMATE = 2020
_OTHER_NAMES = {
    "Cape Verde": "Cabo Verde",
    "DR Congo": "Democratic Republic of the Congo",
    "DRC": "Democratic Republic of the Congo",
    "Ivory Coast": "Cote d'Ivoire",
    "Republic of Korea": "South Korea",
    "Republic of the Congo": "Congo",
    "Swaziland": "Eswatini",
    "UK": "United Kingdom",
    "United Republic of Tanzania": "Tanzania",
}


def countries() -> list[str]:
    """The countries that the UN tables cover.

    >>> countries()[-2:]
    ['Zambia', 'Zimbabwe']
    """
    return load("un_indicators")["country"].unique().tolist()


def _letters(name: str) -> str:
    decomposed = unicodedata.normalize("NFKD", name).casefold()
    return "".join(each for each in decomposed if each.isalnum()).removeprefix("the")


def bundled_country(country: str) -> str:
    """The UN tables' name for `country`, whatever its letter case and accents."""
    names = {name: name for name in countries()} | _OTHER_NAMES
    known = {_letters(name): ours for name, ours in names.items()}
    key = _letters(str(country))
    if key in known:
        return known[key]
    parts = str(country).split(",")
    if all(_letters(part) in known for part in parts):
        raise ValueError(
            f"country is {country!r}. Give one country at a time. In a list, each needs its own "
            "pair of quotation marks."
        )
    near = difflib.get_close_matches(key, known, n=1, cutoff=0.8)
    if near:
        raise ValueError(
            f"country is {country!r}, which is not bundled with the course. Did you mean "
            f'"{known[near[0]]}"? dl.countries() lists those that are.'
        )
    raise ValueError(
        f"country is {country!r}, whose UN figures are not bundled with the course. "
        "To project an area elsewhere, name a country with like rates, and give your own tfr, "
        "life_expectancy and net_migration if you know them. The report will compare the area "
        f"with that country. dl.countries() and the profile's form list the {len(countries())} "
        "that are bundled."
    )


def _country(table_name: str, country: str) -> pd.DataFrame:
    table = load(table_name)
    return table[table["country"] == bundled_country(country)].drop(columns="country")


def _by_age(table_name: str, country: str, year: int) -> pd.DataFrame:
    """The files keep one column for each age group, which makes them a third of the size."""
    rows = _country(table_name, country)
    years = rows["year"].unique()
    if validate.number("year", year) not in years:
        raise ValueError(
            f"year is {year}, which this table lacks. "
            f"Choose from {years[0]}, {years[1]}, {years[2]} and so on to {years[-1]}."
        )
    rows = rows[rows["year"] == year].drop(columns="year")
    table = (rows.set_index("sex") if "sex" in rows else rows).T
    table.index = pd.Index([int(label.removeprefix("age_")) for label in table.index], name="age")
    return table.rename_axis(columns=None)


def un_population(country: str, year: int) -> pd.DataFrame:
    """People at mid-year by sex and five-year age group, up to 100 and over.

    `country` is a name from `countries()`. `year` is 1950, 1960 ... 2100. Years after 2020 are the
    UN's medium projection.

    >>> un_population("Zambia", 2020).head(2)
            male   female
    age
    0    1504044  1501866
    5    1382320  1383843
    """
    return _by_age("un_population", country, year)[["male", "female"]]


def un_death_rates(country: str, year: int, sex: str) -> pd.Series:
    """Deaths per person a year (mx) at ages 0, 1, 5, 10 ... 100, for 1950, 1960 ... 2100.

    `country` is a name from `countries()`, `year` is one of those years, and `sex` is "female" or
    "male".

    >>> float(un_death_rates("Zambia", 2020, "female").loc[0])
    0.03834
    """
    sex = validate.choice("sex", sex, validate.SEXES)
    return _by_age("un_death_rates", country, year)[sex].rename("mx")


def un_fertility(country: str, year: int) -> pd.Series:
    """Births per woman a year at ages 10, 15 ... 50, for 1950, 1955 ... 2100.

    `country` is a name from `countries()`, and `year` is one of those years. These come from the
    UN's 2022 revision and the other UN tables from its 2024 revision: say so where you combine
    them.

    >>> float(un_fertility("Zimbabwe", 1950).loc[20])
    0.28562
    """
    return _by_age("un_fertility", country, year).iloc[:, 0].rename("asfr")


def un_indicators(country: str) -> pd.DataFrame:
    """Total population, and birth, death and net migration rates per 1,000, every tenth year.

    `country` is a name from `countries()`. Each rate is for that single year, not the decade's
    average.

    >>> un_indicators("Zambia").columns.tolist()
    ['population', 'birth_rate', 'death_rate', 'net_migration_rate']
    """
    return _country("un_indicators", country).set_index("year")
