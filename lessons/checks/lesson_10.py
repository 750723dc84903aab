"""Answers, known mistakes and hints for lesson 10."""

from math import log

import numpy as np
import pandas as pd

import demolib as dl
from demolib.practice import Choice, Function, Number

LAND = dl.load("matabeleland_north_land_1982")
BINGA = LAND.loc["Binga DC", "density"]
CITY_GAP = (LAND.loc["Bulawayo", "population_share"] - LAND.loc["Bulawayo", "land_share"]) / 100

PROVINCES = dl.load("zimbabwe_provinces")
PEOPLE, AREA = PROVINCES["population_2022"], PROVINCES["area_km2"]
INDEX = dl.dissimilarity_index(PEOPLE, AREA)
CENTRES = dl.province_centres("Zimbabwe")
TOWNS = dl.load("zimbabwe_town_sizes_1982")
VILLAGES = [
    (pd.Series([2000, 2000, 1000]), pd.Series([0, 5, 30]), pd.Series([0, 10, 5]), 5, 9),
    (pd.Series([500, 1500]), pd.Series([2, 10]), pd.Series([20, 4]), 3, 2),
]


def gaps(people: pd.Series, east: pd.Series, north: pd.Series, x: float, y: float) -> np.ndarray:
    """How far the centre of gravity lies east of x, and north of y."""
    return np.subtract(dl.centre_of_gravity(people, east, north), (x, y))


EXERCISES = {
    "10.a": Number(
        100 * (4200 + 300) / 5000,
        why="90 dependants for every 100 people of working age.",
        mistakes=[
            (
                100 * (4200 + 300) / 9500,
                "That divides by everyone. Divide by the people of working age.",
            ),
            (100 * 4200 / 5000, "That is the child dependency ratio. Add the old."),
        ],
        hints=[
            "The young and the old go on top.",
            "The people aged 15-64 go underneath. Multiply by 100.",
        ],
    ),
    "10.b": Choice(
        "a",
        reasons={
            "a": "A mean feels how far out the extremes are, and a median does not. A "
            "population has two centres on the map for the same reason.",
            "b": "The middle household is the same however large the largest grows.",
            "c": "They are equal only in special cases, such as sizes that are spread evenly "
            "about the middle.",
        },
        hints=["Add ten people to the largest household. Which average changes?"],
    ),
    "10.1": Number(
        5000 / BINGA,
        why="820 km², a circle 16 km in radius. In Binga a clinic can be near its patients or "
        "have enough of them, but not both. Hence mobile clinics and village health workers.",
        mistakes=[
            (5000 * BINGA, "Divide the people by the density: each km² supplies only 6.1."),
            (5000 / 19.3, "That uses the national density. Use Binga's own."),
            (BINGA / 5000, "That is upside down. Put the people on top."),
        ],
        hints=[
            "Each square kilometre holds 6.1 people. How many of them hold 5,000?",
            "Density is people over area, so area is people over density.",
        ],
    ),
    "10.2": Number(
        9000 / (25 + 2 * 5),
        why="257 people for each km² harvested, against a crude density of 30. Which figure you "
        "quote decides whether the ward sounds empty or full.",
        mistakes=[
            (9000 / 30, "The irrigated land gives two harvests, so it counts twice."),
            (9000 / 40, "The 5 km² are part of the 30. Add them once more, not twice."),
            (9000 / 200, "That is the agricultural density. Leave out grazing and fallow."),
            (9000 / 300, "That is the crude density. Use only the land under crops."),
        ],
        hints=[
            "How many km² are harvested in a year, if 25 are harvested once and 5 twice?",
            "Divide the ward's people by that area.",
        ],
    ),
    "10.3": Function(
        lambda people, position: np.average(position, weights=people),
        cases=[
            (PEOPLE, CENTRES["latitude"]),
            (PEOPLE, CENTRES["longitude"]),
            (PEOPLE.head(3), CENTRES["longitude"].head(3)),
        ],
        within=0.01,
        why="Call it once for east and once for north. It is a weighted mean, like a crude death "
        "rate built from the rates at each age.",
        mistakes=[
            (
                lambda people, position: position.mean(),
                "That gives every place the same weight. Multiply each by its people.",
            ),
            (
                lambda people, position: (people * position).sum(),
                "You have the top of the fraction. Divide by the total of people.",
            ),
            (
                lambda people, position: (people * position).mean(),
                "`.mean()` divides by the number of places. Divide the sum by the total of people.",
            ),
            (
                lambda people, position: people * position / people.sum(),
                "That is a value for each place. Add them up with `.sum()`.",
            ),
        ],
        hints=[
            "Multiply the two columns, then add up the result.",
            "The top is `(people * position).sum()`. Divide it by the sum of `people`.",
        ],
    ),
    "10.4": Choice(
        "a",
        reasons={
            "a": "The centre of gravity feels every kilometre, and moves 10 km east. The median "
            "asks only which side people are on, and they are still on the same side.",
            "b": "The median point depends on how many live on each side, not on how far away.",
            "c": "One of them does. But has anybody crossed the median line?",
            "d": "The centre of gravity multiplies people by distance, and a distance has changed.",
        },
        hints=["In the cell with the three villages, change 30 to 80 in both places, and run it."],
    ),
    "10.11": Function(
        lambda *places: np.hypot(*gaps(*places)),
        cases=VILLAGES,
        why="A clinic 5 km east and 9 km north is 5 km from the centre of our three "
        "villages. That is as the crow flies, and the road will be longer.",
        mistakes=[
            (
                lambda *places: abs(gaps(*places)).sum(),
                "That walks east and then north. For the straight line, square each gap, add,"
                " and take `np.sqrt`.",
            ),
            (
                lambda *places: (gaps(*places) ** 2).sum(),
                "That is the square of the distance. Finish with `np.sqrt`.",
            ),
        ],
        hints=[
            "Begin with `x, y = dl.centre_of_gravity(people, east, north)`.",
            "Then return `np.sqrt((x - clinic_east) ** 2 + (y - clinic_north) ** 2)`.",
        ],
    ),
    "10.5": Number(
        INDEX,
        within=0.003,
        why="0.29: to even out the provinces, 29% of Zimbabweans would have to move. Harare and "
        "Bulawayo supply two-thirds of them.",
        mistakes=[
            (2 * INDEX, "Halve the sum: each mover is counted where they leave and where they go."),
            (100 * INDEX, "That is a per cent. Give the index from 0 to 1."),
            (0, "The gaps have cancelled out. Use `abs` before you add them."),
            (dl.gini_coefficient(PEOPLE, AREA), "That is the Gini coefficient."),
        ],
        hints=[
            "Turn each column into shares first: divide it by its own `.sum()`.",
            "Subtract one column of shares from the other, take `abs`, add up and halve.",
        ],
    ),
    "10.6": Number(
        CITY_GAP,
        within=0.003,
        why="0.509, down from 0.607, and nobody has moved. Merging hid the contrast between the "
        "empty parks and the communal lands.",
        mistakes=[
            (2 * CITY_GAP, "That is the sum of the two gaps. Halve it."),
            (CITY_GAP / 2, "There are two gaps: Bulawayo's, and that of the rest."),
            (0.607, "That is the index for thirteen areas. Work it out afresh for two."),
            (100 * CITY_GAP, "That is a per cent. Give the index from 0 to 1."),
        ],
        hints=[
            "Bulawayo has 51.5% of the people and 0.6% of the land. What has the rest?",
            "Each of the two units has a gap between its two shares. Add the gaps, and halve.",
        ],
    ),
    "10.7": Choice(
        "c",
        reasons={
            "a": "The two figures differ in formula and in the size of their units, so the gap "
            "between them says nothing about change.",
            "b": "That mends one fault. But thirteen small areas of one province still cannot be "
            "set against ten provinces of a country.",
            "c": "The first is an index of dissimilarity for small areas of one province. The "
            "second is a Gini for whole provinces. Change needs the same measure and the same map.",
            "d": "Both measures use shares, so growth alone does not move them.",
        },
        hints=["Ask of each figure: which formula, which territory, and which units?"],
    ),
    "10.12": Function(
        lambda people, n: 100 * people.nlargest(n).sum() / people.sum(),
        cases=[(PEOPLE, 3), (PROVINCES["population_2012"], 5)],
        why='`share_in_largest(provinces["population_2022"], 3)` is 42%. Like the Gini, '
        "it would change if the boundaries did.",
        mistakes=[
            (
                lambda people, n: 100 * people.nsmallest(n).sum() / people.sum(),
                "Those are the smallest places. Sort with `ascending=False`.",
            ),
            (
                lambda people, n: 100 * people.head(n).sum() / people.sum(),
                "Those are the first rows of the table, whatever their size. Sort before you "
                "take the head.",
            ),
            (
                lambda people, n: people.nlargest(n).sum(),
                "That is their number. Divide by everyone, and multiply by 100.",
            ),
        ],
        hints=[
            "A first line could be `largest = people.sort_values(ascending=False).head(n)`.",
            "Divide `largest.sum()` by `people.sum()`. `False` takes a capital F and no "
            "quotation marks.",
        ],
    ),
    "10.8": Number(
        TOWNS.loc[:5000, "urban_share"].sum(),
        within=0.1,
        why="9.9% of the urban population, but 43 of the 63 towns. A definition changes the "
        "count of towns far more than the count of townspeople.",
        mistakes=[
            (
                100 * TOWNS.loc[:5000, "towns"].sum() / TOWNS["towns"].sum(),
                "That is the share of the towns. The question asks about their people.",
            ),
            (
                TOWNS.loc[:10_000, "urban_share"].sum(),
                "The row labelled 10000 starts at 10,000, so those towns stay urban.",
            ),
            (TOWNS.loc[2500, "urban_share"], "Towns of 5,000 to 9,999 drop out as well."),
            (TOWNS.loc[10_000:, "urban_share"].sum(), "That is the share that stays urban."),
        ],
        hints=[
            "Each row's label is the smallest size in its class. Which classes lie below 10,000?",
            "Add their values of `urban_share`.",
        ],
    ),
    "10.9": Number(
        dl.carrying_capacity(600, 0.15),
        why="36 people per km². A ward with 30 would seem safe, but a harvest one fifth "
        "smaller would reverse the verdict.",
        mistakes=[
            (dl.carrying_capacity(600), "That crops all of the land. Only 15% is cropped."),
            (600 * 0.15 / 250, "That is for one hectare. A square kilometre has 100."),
            (100 * 15 * 600 / 250, "Write 15% as the fraction 0.15."),
            (100 * 0.15 * 600, "That is the grain in kilograms. How many people does it feed?"),
        ],
        hints=[
            "Of the 100 hectares in a square kilometre, how many are cropped? What do they yield?",
            "Divide that grain by 250 kg a person.",
        ],
    ),
    "10.10": Number(
        log(dl.carrying_capacity(430, 0.25) / 29) / log(1.029),
        within=0.6,
        why="14 years in place of 38. Halving one uncertain input takes away nearly two-thirds "
        "of the breathing space.",
        mistakes=[
            (log(86 / 29) / log(1.029), "That is with the full yield. Move it to 430."),
            (log(86 / 29) / log(1.029) / 2, "Half the yield does not give half the years. Try it."),
            (dl.carrying_capacity(430, 0.25), "That is the capacity. When is it reached?"),
            (1996, "That is the date. Give the number of years after 1982."),
        ],
        hints=[
            "Click the number beside the yield's slider, type 430 and press Enter.",
            "Keep 25% cropped, 250 kg and 2.9%, and read the last sentence under the figure.",
        ],
    ),
}
