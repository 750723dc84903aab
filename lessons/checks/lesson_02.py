"""Answers, known mistakes and hints for lesson 2."""

from math import log

import numpy as np
import pandas as pd

import demolib as dl
from checks.charts import Chart
from demolib.practice import Choice, Function, Number

COUNT_1982, COUNT_2012, COUNT_2022 = dl.load("zimbabwe_censuses")["population"][[1982, 2012, 2022]]
RATIO = COUNT_2012 / COUNT_1982

INTERVAL = dl.years_between("2012-08-18", "2022-04-20")
EAST = dl.load("zimbabwe_provinces").loc["Mashonaland East"]
EAST_2022 = EAST["population_2022"]
OWN_RATE = dl.growth_rate(EAST["population_2012"], EAST_2022, INTERVAL)
NATIONAL_RATE = dl.growth_rate(COUNT_2012, COUNT_2022, INTERVAL)
PROVINCES = dl.load("zimbabwe_provinces")
ZAMBIA = dl.load("zambia_censuses")["total"].loc[1969:] / 1e6


def slider_rate(years: int, method: str = "geometric") -> float:
    return round(100 * float(dl.growth_rate(COUNT_2022, 30e6, years, method)), 1)


def rate_of(row: pd.Series, years: float) -> float:
    return float(dl.growth_rate(row["population_2012"], row["population_2022"], years))


EXERCISES = {
    "2.a": Choice(
        "c",
        reasons={
            "a": "Births happen during a period, here a year, so they are a flow.",
            "b": "Departures between two dates are a flow.",
            "c": "It is counted at one moment. This lesson shows how flows turn one stock into"
            " the next.",
        },
        hints=["Which needs only one date?"],
    ),
    "2.b": Number(
        57_000 / 0.95,
        within=10,
        why="60,000. The count is 95% of the truth, so you divide.",
        mistakes=[
            (
                57_000 * 1.05,
                "That adds 5% of the count. The 5% is of the true population, so divide by 0.95.",
            ),
            (57_000 * 0.95, "People were missed, so the truth is larger than the count."),
        ],
        hints=[
            "What share of the true population was counted?",
            "57,000 is 0.95 times the answer.",
        ],
    ),
    "2.1": Number(
        84_000 + (2770 - 760) + (1150 - 2400),
        within=0.5,
        why="Natural increase added 2,010 people and net migration took away 1,250. A district "
        "that hardly grows can still need maternity care for 2,770 births a year.",
        mistakes=[
            (84_000 + 2770 - 760, "That counts births and deaths only. People also moved."),
            (
                84_000 + (2770 - 760) - (1150 - 2400),
                "Net migration has the wrong sign. Add those who came; subtract those who left.",
            ),
            (2770 - 760 + 1150 - 2400, "That is the change. Add it to the starting population."),
            (
                84_000 + 2770 + 760 + 1150 + 2400,
                "Deaths and departures have been added. Each needs one minus sign, and in "
                "`flows` it has one already.",
            ),
        ],
        hints=[
            "Start with 84,000. Which two flows add people, and which two remove them?",
            "The pattern is `84_000 + (births - deaths) + (moved_in - moved_out)`.",
        ],
    ),
    "2.2": Number(
        39.5 / 1000 * COUNT_1982,
        why="About 295,000 births, or 800 a day. Six years later most of them would need a desk.",
        mistakes=[
            (39.5 * COUNT_1982, "The rate is for every 1,000 people, so divide it by 1,000."),
            (39.5 / 100 * COUNT_1982, "You read 39.5 as a per cent. It is per 1,000."),
            (COUNT_1982 / 39.5, "Multiply the population by the rate; do not divide by it."),
        ],
        hints=[
            "There were 39.5 births for each 1,000 people. How many thousands were there?",
            "Divide `count_1982` by 1,000, then multiply by the rate.",
        ],
    ),
    "2.3": Number(
        (34.4 - 6.2) / 10,
        within=0.025,
        why="2.82% is almost Zimbabwe's rate of 1982, though both of its parts are lower. "
        "Growth depends on the gap between the two rates, not on their level.",
        mistakes=[
            (34.4 - 6.2, "That is per 1,000. Divide by 10 to get a per cent."),
            ((34.4 - 6.2) / 1000, "That is the plain fraction. Multiply by 100 for a per cent."),
            (
                34.4 - 6.2 / 10,
                "Only the death rate was divided. Put brackets round the difference.",
            ),
            ((34.4 + 6.2) / 10, "Deaths remove people, so subtract the death rate."),
        ],
        hints=[
            "First find by how much births outnumber deaths for every 1,000 people.",
            "A figure per 100 is a tenth of the figure per 1,000.",
        ],
    ),
    "2.9": Chart(
        ZAMBIA,
        kind="lines",
        unit=["million"],
        why="The line bends upwards. Zambia added 1.6 million people in the first "
        "interval and 6.6 million in the last, which was only a year longer.",
        mistakes=[
            (
                1e6 * ZAMBIA,
                "Those are people. Draw millions, as the question gives them, so that the "
                "axis is easy to read.",
            ),
            (
                pd.Series(ZAMBIA.index, index=ZAMBIA.to_numpy()),
                "The years and the people have changed places. The values come first, and the"
                " years go in `index=`.",
            ),
        ],
        hints=[
            "Begin `zambia = pd.Series([4.06, 5.66, ...], index=[1969, 1980, ...])`, with"
            " all six of each.",
            'Then `zambia_chart = zambia.plot(marker="o")`, and `dl.show(zambia_chart, '
            "title=..., x=..., y=..., source=...)` with your own words in quotation "
            "marks.",
        ],
    ),
    "2.4": Number(
        100 * (RATIO ** (1 / 30) - 1),
        within=0.005,
        why="1.88% a year, a full point below the earlier rate. Lesson 3 shows what that did to "
        "the forecasts of the time.",
        mistakes=[
            (RATIO ** (1 / 30) - 1, "That is the plain fraction. Multiply by 100 for a per cent."),
            (100 * (RATIO - 1) / 30, "That is the linear rate. Use the power `1 / 30`."),
            (
                RATIO ** (1 / 30) - 100,
                "Only the 1 was multiplied by 100. Put brackets round the whole rate first.",
            ),
            (100 * RATIO ** (1 / 30), "That is the yearly multiplier. Subtract 1 before scaling."),
            (
                100 * (RATIO / 30 - 1),
                "Put brackets round `1 / 30`, or Python takes the power first.",
            ),
            (
                100 * log(RATIO) / 30,
                "That is the exponential rate. The question asks for geometric.",
            ),
        ],
        hints=[
            "Divide the later count by the earlier one, `count_1982`.",
            "Raise that ratio to the power `(1 / 30)`, subtract 1, then multiply it all by 100.",
        ],
    ),
    "2.5": Function(
        lambda start, rate, years: start * (1 + rate) ** years,
        cases=[(10_000, 0.03, 25), (495_317, 0.059, 12), (84_000, -0.01, 30)],
        relative=0.0005,
        why="It even handles decline, when the rate is negative. `dl.future_population` does the "
        "same job and checks its inputs too.",
        mistakes=[
            (
                lambda start, rate, years: start * (1 + rate * years),
                "That adds the same number every year. To compound, use `** years`.",
            ),
            (
                lambda start, rate, years: start * (1 + rate) * years,
                "One star multiplies. A power takes two: `** years`.",
            ),
            (
                lambda start, rate, years: start * (1 + rate / 100) ** years,
                "`rate` is already a fraction, so do not divide it by 100.",
            ),
        ],
        hints=[
            "Write the formula for geometric growth, with `start` as the first population.",
            "One year multiplies `start` by `(1 + rate)`. Raise that bracket to the power `years`.",
        ],
    ),
    "2.10": Function(
        lambda people, existing: max(np.ceil(people / 10_000) - existing, 0),
        cases=[(123_000, 9), (84_000, 12), (257_000, 4), (130_000, 5)],
        within=0.01,
        why="123,000 people need 13 clinics, so a district with 9 must build 4. One with "
        "too many builds none.",
        mistakes=[
            (
                lambda people, existing: max(round(people / 10_000) - existing, 0),
                "That rounds down when the remainder is small, and leaves those people with "
                "no clinic. Use `np.ceil`.",
            ),
            (
                lambda people, existing: max(people / 10_000 - existing, 0),
                "That builds part of a clinic. Round up with `np.ceil`.",
            ),
            (
                lambda people, existing: np.ceil(people / 10_000) - existing,
                "A district with spare clinics gets a negative answer. Use `max` to stop at 0.",
            ),
            (
                lambda people, existing: np.ceil(people / 10_000),
                "That is all the clinics needed. Take away those that exist.",
            ),
            (
                lambda people, existing: max(people // 10_000 + 1 - existing, 0),
                "Exactly 130,000 people need 13 clinics, not 14. Use `np.ceil`, and add nothing.",
            ),
            (
                lambda people, existing: max(round(people / 10_000) + 1 - existing, 0),
                "`round` sometimes goes up already, so adding 1 builds too many. Use `np.ceil`.",
            ),
            (
                lambda people, existing: abs(np.ceil(people / 10_000) - existing),
                "That turns spare clinics into clinics to build. Use `max` to stop at 0.",
            ),
        ],
        hints=[
            "A first line could be `needed = np.ceil(people / 10_000)`.",
            "Return the larger of `needed - existing` and 0.",
        ],
    ),
    "2.11": Function(
        lambda start, end, years, ahead: end * np.exp(np.log(end / start) / years * ahead),
        cases=[(20_000, 50_000, 10, 15), (5_134_300, 7_472_882, 13, 10), (900, 600, 8, 5)],
        why="`forecast(count_1969, count_1982, 13, 10)` gives 9.97 million for 1992, just"
        " as the geometric formula did.",
        mistakes=[
            (
                lambda start, end, years, ahead: (
                    start * np.exp(np.log(end / start) / years * ahead)
                ),
                "That grows from the first count. Grow from `end`.",
            ),
            (
                lambda start, end, years, ahead: end * (1 + np.log(end / start) / years) ** ahead,
                "That puts an exponential rate into the geometric formula. Carry it forward "
                "with `np.exp`.",
            ),
            (
                lambda start, end, years, ahead: end * np.exp(np.log(end / start) * ahead),
                "Divide the logarithm by `years`, to get a rate for one year.",
            ),
            (
                lambda start, end, years, ahead: (
                    end * np.exp(((end / start) ** (1 / years) - 1) * ahead)
                ),
                "That puts a geometric rate into the exponential formula. Find the rate with "
                "`np.log`.",
            ),
        ],
        hints=[
            "A first line could be `rate = np.log(end / start) / years`.",
            "Then return `end` times `np.exp` of the rate times `ahead`.",
        ],
    ),
    "2.6": Choice(
        "c",
        reasons={
            "a": "The division is right. But compound 3.5% for 13 years from 1969: do you arrive "
            "at the count of 1982?",
            "b": "A rise is measured against where it started, so 45.5% is right.",
            "c": "The 45.5% already holds 13 years of growth on growth. The rate to compound is "
            "2.929%, which gives 9.97 million: over half a million fewer.",
            "d": "At the same 3.5% the exponential formula gives slightly more, not much less. "
            "The trouble lies in where the 3.5% came from.",
        },
        hints=[
            "Find 3.5% among the four rates that the loop printed.",
            "In the table of methods, which formula carries that rate forward?",
        ],
    ),
    "2.12": Function(
        lambda table, first, second, years: rate_of(table.loc[first] + table.loc[second], years),
        cases=[
            (PROVINCES, "Harare", "Mashonaland East", INTERVAL),
            (PROVINCES, "Bulawayo", "Midlands", 10),
            (PROVINCES, "Matabeleland South", "Bulawayo", 10),
        ],
        why='`joint_rate(provinces, "Harare", "Mashonaland East", interval)` is 1.89% a '
        "year. Together they outgrew the nation, though Harare alone did not.",
        mistakes=[
            (
                lambda table, first, second, years: (
                    (rate_of(table.loc[first], years) + rate_of(table.loc[second], years)) / 2
                ),
                "An average of two rates treats a small province like a large one. Add the "
                "people first, then find one rate.",
            ),
            (
                lambda table, first, second, years: (
                    rate_of(table.loc[first], years) + rate_of(table.loc[second], years)
                ),
                "Rates cannot be added. Add the people, then find the rate of the total.",
            ),
        ],
        hints=[
            "Begin with `both = table.loc[first] + table.loc[second]`. The names are "
            "variables, so they take no quotation marks.",
            'Give `dl.growth_rate` three things: `both["population_2012"]`, '
            '`both["population_2022"]` and `years`.',
        ],
    ),
    "2.7": Number(
        EAST_2022 * ((1 + OWN_RATE) ** 10 - (1 + NATIONAL_RATE) ** 10),
        relative=0.012,
        why="About 225,000 people, or more than 22 clinics at one for every 10,000.",
        mistakes=[
            (
                EAST_2022 * (1 + OWN_RATE) ** 10,
                "That is the whole population in 2032. Subtract the one at the national rate.",
            ),
            (
                EAST_2022 * (OWN_RATE - NATIONAL_RATE) * 10,
                "That uses straight lines. Compound each rate for ten years.",
            ),
            (
                EAST_2022 * ((1 + OWN_RATE - NATIONAL_RATE) ** 10 - 1),
                "You compounded the gap between the rates. Make two populations, then subtract.",
            ),
        ],
        hints=[
            "Use your `grow` function twice, with the same start and the same number of years.",
            'Store `own_rate = provinces.loc["Mashonaland East", "rate"]`. The first population '
            "is then `grow(1_731_173, own_rate, 10)`.",
        ],
    ),
    "2.8": Number(
        slider_rate(30),
        within=0.04,
        why="At 2.3% the population doubles in about 30 years. At today's 1.6% it reaches "
        "24.4 million.",
        mistakes=[
            (
                slider_rate(30, "linear"),
                "That is what the straight line needs. Read the compounded figure.",
            ),
            (slider_rate(30) - 0.1, "That falls just short. Move the slider one step up."),
            (slider_rate(30) + 0.1, "That is enough, but is it the lowest? Try one step down."),
            (
                slider_rate(50),
                "That reaches 30 million after 50 years. Set the horizon to 30.",
            ),
        ],
        hints=[
            "Click the rate's slider, then use the arrow keys to move it one step at a time.",
            "Stop when the first figure for 2052 in the sentence reaches 30.0 million.",
        ],
    ),
}
