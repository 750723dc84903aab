"""Answers, known mistakes and hints for lesson 3."""

from math import exp, log

import numpy as np
import pandas as pd

import demolib as dl
from demolib.practice import Choice, Function, Number

CENSUS = dl.load("zimbabwe_censuses")["population"]
TREND_2012 = dl.future_population(CENSUS[1982], 0.02929, 30)
AFRICA = dl.load("africa_vital_rates_1965_1987")
INCREASE = {
    year: dl.rate_of_natural_increase(AFRICA[f"birth_rate_{year}"], AFRICA[f"death_rate_{year}"])
    for year in (1965, 1987)
}
RATIO = 750_000 / 495_317
# In the explorer each year of lag adds one year of growth at the whole fall, from 42 to 12.
LAG_RATE = (42 - 12) / 1000
# Illustrative, and uneven so that each wrong method in 3.8 gives a different year.
UNEVEN_RATES = pd.Series([46, 40, 38, 42, 39, 30, 33, 35], index=range(1950, 2021, 10))

EXERCISES = {
    "3.a": Number(
        (36 - 9) / 10,
        why="27 per 1,000 is 2.7%, and goes into a formula as 0.027.",
        mistakes=[
            (36 - 9, "That is per 1,000. Divide by 10 for per cent."),
            ((36 - 9) / 1000, "That is the plain fraction. Multiply by 100 for per cent."),
            (36 - 9 / 10, "Put brackets round the subtraction."),
        ],
        hints=[
            "Births add and deaths take away.",
            "The difference is per 1,000. What is it per 100?",
        ],
    ),
    "3.b": Number(
        40_000 * 1.05**10,
        why="About 65,200: up by 63%, not 50%, because growth compounds.",
        mistakes=[
            (
                40_000 * 1.5,
                "That adds the same 2,000 each year. Multiply by 1.05 ten times, with `**`.",
            ),
            (
                40_000 * exp(0.5),
                "That is the exponential formula. A geometric rate goes with `(1 + r) ** t`.",
            ),
            (40_000 * 1.05 * 10, "That multiplies by ten. A power is written `**`."),
        ],
        hints=[
            "Each year multiplies the town by 1.05.",
            "Ten years multiply it by `1.05 ** 10`.",
        ],
    ),
    "3.1": Number(
        2 * 70 / 3.5,
        within=0.5,
        why="Two doublings of 20 years each. A school built today would still be in use.",
        mistakes=[
            (70 / 3.5, "That is one doubling. How many make four times?"),
            (4 * 70 / 3.5, "Four doublings make 16 times: 2, 4, 8, 16."),
            (2 * 70 / 0.035, "The rule of 70 takes the rate in per cent: 3.5, not 0.035."),
        ],
        hints=["First find the doubling time.", "Doubling, then doubling again, makes four times."],
    ),
    "3.2": Number(
        dl.years_to_reach(495_317, 750_000, 0.059),
        within=0.05,
        why="7.2 years, so in 1989. With ten years needed for a dam, you are already late.",
        mistakes=[
            ((RATIO - 1) / 0.059, "That follows a straight line. Use the logarithms."),
            (log(RATIO) / 0.059, "A geometric rate needs `np.log(1 + 0.059)` underneath."),
            (log(RATIO) / log(1 + 5.9), "The rate must be a fraction: 0.059, not 5.9."),
            (1982 + log(RATIO) / log(1.059), "That is the date. Give the years after 1982."),
        ],
        hints=[
            "The ratio is `750_000 / bulawayo_1982`.",
            "Copy the line that made `by_hand`, and put that ratio in place of the 2.",
        ],
    ),
    "3.3": Number(
        100 * (TREND_2012 / CENSUS[2012] - 1),
        within=0.3,
        why="36% too high, or 4.7 million people, from a rate that was about one point too high "
        "for 30 years.",
        mistakes=[
            (
                100 * (1 - CENSUS[2012] / TREND_2012),
                "You divided by the trend. An error is measured against the real count.",
            ),
            (100 * TREND_2012 / CENSUS[2012], "That is the whole trend. Subtract 100."),
            (TREND_2012 - CENSUS[2012], "That is the miss in people. Make it a per cent."),
        ],
        hints=[
            "Subtract the census count from the trend.",
            "Divide that difference by the census count, and multiply by 100.",
        ],
    ),
    "3.4": Number(
        exp(LAG_RATE * 60),
        within=0.07,
        why="Twenty more years of lag leave the country nearly twice as large, for good, although "
        "it ends with the very same birth and death rates.",
        mistakes=[
            (exp(LAG_RATE * 40) * 60 / 40, "It is not in proportion: growth compounds. Try it."),
            (exp(LAG_RATE * 45), "You moved the first slider. The lag is the middle one."),
            (exp(LAG_RATE * 40), "That is for a lag of 40. Set the middle slider to 60."),
            (3.0, "That is the peak growth rate. Read the last figure in the sentence."),
        ],
        hints=[
            "Move only the middle slider.",
            'Read the figure before "times as large" under the picture.',
        ],
    ),
    "3.5": Number(
        dl.doubling_time(INCREASE[1987]),
        within=0.06,
        why="They run from 17 years in Kenya to 28 in Botswana. Each country faced building as "
        "many schools again within a generation, just to stand still.",
        mistakes=[
            (dl.doubling_time(INCREASE[1965]), "Those are for 1965. Use `increase_1987`."),
            (0.7 / INCREASE[1987], "That is the rule of 70. Use the exact formula."),
            (
                log(2) / np.log(1 + 100 * INCREASE[1987]),
                "The column is in per cent. Divide it by 100 first.",
            ),
        ],
        hints=[
            "`dl.doubling_time` accepts a whole column of rates, as plain fractions.",
            '`africa["increase_1987"] / 100` is the column that it needs.',
        ],
    ),
    "3.8": Function(
        lambda rates, level: rates[rates < level].index.min(),
        cases=[
            (UNEVEN_RATES, 40),
            (dl.un_indicators("Zimbabwe")["birth_rate"], 37),
            (UNEVEN_RATES, 35),
        ],
        within=0.1,
        why='Try it on `dl.un_indicators("Botswana")["birth_rate"]` with 40, and then on '
        "Zambia. The tables hold every tenth year, and give 1990 and 2020: the same "
        "road, a generation apart.",
        mistakes=[
            (
                lambda rates, level: rates[rates < level].min(),
                "That is the lowest rate. Put `.index` before `.min()` to get a year.",
            ),
            (
                lambda rates, level: rates[rates < level].index.max(),
                "That is the last such year in the table. The first is `.index.min()`, the "
                "smallest of the labels.",
            ),
            (
                lambda rates, level: rates[rates < level].idxmax(),
                "That is the year of the highest of those rates, which is the first only if "
                "the rate never rises again. Use `.index.min()`.",
            ),
            (
                lambda rates, level: rates[rates > level].index.min(),
                "That year is not below the level. First keep the rows where `rates < level`.",
            ),
            (
                lambda rates, level: rates[rates < level].idxmin(),
                "That is the year of the lowest rate. For the earliest year, use `.index.min()`.",
            ),
            (
                lambda rates, level: rates[rates <= level].index.min(),
                "A rate that equals the level is not below it. Use `<`.",
            ),
            (
                lambda rates, level: rates[rates > level].index.max(),
                "That is the last year above the level. Keep the years below it, and take the "
                "first.",
            ),
        ],
        hints=[
            "A first line could be `low = rates[rates < level]`.",
            "The years are `low.index`. Return the smallest.",
        ],
    ),
    "3.6": Choice(
        "d",
        reasons={
            "a": "Stage 1 has a high birth rate too. Japan's is very low.",
            "b": "The reverse is true. A crude rate mixes all ages together: what else differs?",
            "c": "The crude death rate is deaths divided by population. Births do not enter it.",
            "d": "A crude rate depends on the ages of the people as well as on their health. "
            "Lesson 5 separates the two.",
        },
        hints=["Read the last row of the table of stages."],
    ),
    "3.7": Choice(
        "b",
        reasons={
            "a": "That would be true of a straight line. With compounding, 70 / 5 = 14 is right.",
            "b": "The sums are right, as Bulawayo's were. A rate of 5% needs heavy migration, "
            "which seldom lasts. Reserve the land, and build in stages.",
            "c": "Each doubling multiplies: 2, then 4, then 8.",
        },
        hints=["Check the arithmetic first. If it holds, what has been taken for granted?"],
    ),
}
