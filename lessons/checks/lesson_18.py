"""Answers, known mistakes and hints for lesson 18."""

import numpy as np
import pandas as pd

import demolib as dl
from demolib.practice import Choice, Function, Number

TOY = np.array([[0.8, 1.2, 0], [0.9, 0, 0], [0, 0.8, 0]])
NOW = np.array([100, 50, 30])

RURAL_TFR, URBAN_TFR = dl.load("rural_urban_vital_rates")["tfr"].head(2)
RATIO = RURAL_TFR / URBAN_TFR

# Illustrative rates, with survival low enough for its omission to show.
DAUGHTERS = pd.Series([0.04, 0.11, 0.12], index=[15, 20, 25])
SURVIVAL = pd.Series([0.95, 0.9, 0.85], index=DAUGHTERS.index)

WOMEN = dl.regroup(dl.un_population("Zambia", 2020)["female"], range(0, 85, 5))
START = pd.concat({"rural": 0.56 * WOMEN, "urban": 0.44 * WOMEN})
LIFE_TABLE = dl.life_table(dl.un_death_rates("Zambia", 2020, "female"), sex="female")
ALIVE = dl.survival_ratios(LIFE_TABLE, open_age=80)
NATIONAL = dl.female_fertility_rates(dl.un_fertility("Zambia", 2020), 103)


def gaps(first: pd.Series, second: pd.Series) -> pd.Series:
    return first / first.sum() - second / second.sum()


def matrix_of(sector: str, ratio: float) -> pd.DataFrame:
    daughters = dl.split_rural_urban(NATIONAL, 0.44, ratio)[sector]
    return dl.leslie_matrix(ALIVE.drop("birth").set_axis(WOMEN.index), daughters, ALIVE["birth"])


def intrinsic_per_cent(sector: str, ratio: float) -> float:
    return 100 * dl.leslie_growth_rate(matrix_of(sector, ratio))


def women_after(
    rural: pd.DataFrame, urban: pd.DataFrame, start: pd.Series, to_town: float, years: int
) -> pd.Series:
    return dl.leslie_projection(dl.two_region_matrix(rural, urban, to_town), start, years)[years]


RURAL, URBAN = matrix_of("rural", 1.65), matrix_of("urban", 1.65)


EXERCISES = {
    "18.a": Number(
        300 * 0.98,
        within=0.5,
        why="Survive, and move down a row. A matrix is a way of writing that step for all ages at "
        "once.",
        mistakes=[
            (250 * 0.99, "Those girls will be 15-19. Start from the group five years younger."),
            (300 * 0.99, "Use the ratio of the group that they start in, 5-9."),
        ],
        hints=[
            "How old are those girls now?",
            "Multiply the group aged 5-9 by its own survival ratio.",
        ],
    ),
    "18.b": Choice(
        "c",
        reasons={
            "a": "A stable population may grow or shrink, at a fixed rate.",
            "b": "Its birth rate is fixed, so its births grow as it does.",
            "c": "Its shape stands still while it grows. Today you watch a population settle into "
            "one.",
        },
        hints=["Zambia's stable population grew by nearly 3% a year."],
    ),
    "18.2": Number(
        TOY @ TOY @ NOW,
        why="A projection is nothing more than this one sum, repeated.",
        mistakes=[
            (TOY @ NOW, "That is after 20 years. Apply the matrix again, to that result."),
            (2 * TOY @ NOW, "Two steps are not twice one step. Start the second from the first."),
            (
                TOY.T @ TOY @ NOW,
                "You went down the columns. Go along a row to find that group's next size.",
            ),
        ],
        hints=[
            "The second step starts from 140 young, 90 adult and 40 old.",
            "The next young are 0.8 times 140 plus 1.2 times 90. Now do the other two rows.",
        ],
    ),
    "18.3": Choice(
        "b",
        reasons={
            "a": "That is what the number means in table A3. But a matrix knows no units: it "
            "just multiplies the cell by the number of women.",
            "b": "The cell is multiplied by the number of women. The rate should first have been "
            "divided by 1,000, limited to girls, spread over five years and reduced for deaths.",
            "c": "The top row is not a set of shares. Each cell is multiplied by the number of "
            "women in its column.",
        },
        hints=["In the small matrix, what did the 1.2 in the top row mean?"],
    ),
    "18.8": Function(
        lambda f, s, babies, age: babies * 2.5 * (f[age] + s[age] * f[age + 5]),
        cases=[(DAUGHTERS, SURVIVAL, 0.9, 20), (DAUGHTERS, SURVIVAL, 0.8, 15)],
        why="With the lesson's figures and an age of 25 it gives 0.451, where the printed matrix "
        "has 246.69.",
        mistakes=[
            (
                lambda f, s, babies, age: babies * 5 * f[age],
                "She spends only half of the step in her own group. Use the next group's rate too.",
            ),
            (
                lambda f, s, babies, age: babies * 2.5 * (f[age] + f[age + 5]),
                "She must live to reach the next group. Multiply its rate by her survival.",
            ),
            (
                lambda f, s, babies, age: 2.5 * (f[age] + s[age] * f[age + 5]),
                "Those are the daughters born. Multiply by `birth_survival`.",
            ),
        ],
        hints=[
            "Follow the line that makes `by_hand`, with names in place of 0.90, 20 and 25.",
            "The next group's rate is `daughters.loc[age + 5]`.",
        ],
    ),
    "18.1": Number(
        5 * (300 - 540) / 12_000,
        why="A net loss of a tenth. Each year 840 women moved, and the net rate shows only 240 "
        "of them: a small net rate does not mean that people stay put.",
        mistakes=[
            ((300 - 540) / 12_000, "That is the rate for one year. Multiply it by 5."),
            (3 * (300 - 540) / 12_000, "That uses the multiplier of 3. The authors' rule is 5."),
            (-5 * 540 / 12_000, "That counts departures only. Set the arrivals against them."),
            (5 * (300 - 540), "That is a number of women. Divide by the 12,000."),
        ],
        hints=[
            "Net migration is arrivals minus departures.",
            "Divide it by the number of women to get one year's rate, then multiply by 5.",
        ],
    ),
    "18.4": Function(
        lambda first, second: gaps(first, second).abs().mean(),
        cases=[
            (pd.Series([500, 300, 200]), pd.Series([20, 30, 30])),
            (pd.Series([40, 30, 20, 10]), pd.Series([900, 500, 400, 200])),
        ],
        why="Because it uses shares, it can compare a village with a continent.",
        mistakes=[
            (
                lambda first, second: (first - second).abs().mean(),
                "That compares counts. Divide each column by its own total first.",
            ),
            (
                lambda first, second: gaps(first, second).mean(),
                "The differences have cancelled to zero. Take `abs` before the mean.",
            ),
            (
                lambda first, second: gaps(first, second).abs().sum(),
                "That is the sum of the differences. Take their mean.",
            ),
        ],
        hints=[
            "The shares of the first column are `first / first.sum()`.",
            "Subtract one set of shares from the other, then use `abs(...)` and `.mean()`.",
        ],
    ),
    "18.5": Number(
        5 / (0.3 + 0.7 * RATIO),
        within=0.04,
        why="3.73 in town, and so 5.54 in the countryside. Weighted by 30% and 70%, they average "
        "5.0.",
        mistakes=[
            (URBAN_TFR, "That is Africa's urban rate. Borrow only the ratio, and split the 5.0."),
            (5 / (0.3 + 0.7 * 1.65), "1.65 is Zambia's ratio. Take Africa's, from the table."),
            (5 / RATIO, "That treats the national rate as the rural one. It is a mix of both."),
            (5 / (0.7 + 0.3 * RATIO), "The shares are swapped: k is the urban share, 0.3."),
            (5 * RATIO / (0.3 + 0.7 * RATIO), "That is the rural rate. Divide it by R."),
            (5 / (0.3 + 0.7 / RATIO), "R is upside down. It is the rural rate over the urban."),
        ],
        hints=["R is 5.82 divided by 3.92.", "Divide 5.0 by `(0.3 + 0.7 * R)`."],
    ),
    "18.9": Number(
        intrinsic_per_cent("rural", 1.2),
        within=0.01,
        why="The nation's fertility is unchanged, so the villages' rate falls as the towns' rises.",
        mistakes=[
            (
                intrinsic_per_cent("rural", 1.65),
                "That still has a ratio of 1.65. Split `national` again, with `ratio=1.2`.",
            ),
            (intrinsic_per_cent("urban", 1.2), 'That is the towns. Use the column `"rural"`.'),
        ],
        hints=[
            "There are three steps: split the rates, build the matrix, and find its growth rate.",
            "Copy the first two lines of the cell above. Multiply `dl.leslie_growth_rate` of your "
            "matrix by 100.",
        ],
    ),
    "18.10": Function(
        lambda *model: women_after(*model).loc["rural"].sum(),
        cases=[(RURAL, URBAN, START, 0.05, 30), (RURAL, URBAN, START, 0.1, 75)],
        why="Try it with `to_town` at 0.05 and 60 years. One woman in twenty leaves at every "
        "step, and the villages still grow.",
        mistakes=[
            (
                lambda *model: women_after(*model).sum(),
                'That is both sectors. Pick `.loc["rural"]` before you add up.',
            ),
            (
                lambda rural, urban, start, to_town, years: (
                    dl.leslie_projection(dl.two_region_matrix(rural, urban, to_town), start, years)
                    .loc["rural"]
                    .sum()
                ),
                "That is a total for every step. Pick the last with `[years]`.",
            ),
            (lambda *model: women_after(*model).loc["urban"].sum(), "Those are the women in town."),
            (
                lambda rural, urban, start, to_town, years: (
                    women_after(rural, urban, start, 0, years).loc["rural"].sum()
                ),
                "Nobody has moved. Pass `to_town` on to `dl.two_region_matrix`.",
            ),
        ],
        hints=[
            "Copy the first two lines of the cell above, with the function's own names in them.",
            'Pick the last column with `[years]`, then its rural rows with `.loc["rural"]`, then '
            "`.sum()`.",
        ],
    ),
    "18.6": Number(
        0.6,
        within=0.04,
        why="At 0.5% the share slips to 43.2%, and at 0.6% it reaches 46.5%. So about two fifths "
        "of Zambia's recent migration would be needed just to offset the gap in fertility.",
        mistakes=[
            (0.5, "Nearly: at 0.5% the share ends just below 44%. Go one step further."),
            (0.7, "That is enough, but so is a lower rate. Go one step back."),
            (1.3, "That is Zambia's recent level. Move the slider left to find the lowest."),
        ],
        hints=[
            "Click the first slider, then use the arrow keys to move it one step at a time.",
            "Find the first step at which the left-hand line ends above the dotted one.",
        ],
    ),
    "18.7": Choice(
        "d",
        reasons={
            "a": "Net migration is a difference. Menashe-Oren and Bocquier find large flows in "
            "both directions, which nearly cancel.",
            "b": "They measure migration in different ways, places and years. Both sums can be "
            "right.",
            "c": "In our model, children were about as large a share of the villages with "
            "migration as without it, and their number grew.",
            "d": "Exercise 18.6 showed it: half of one per cent of villagers can move every year "
            "while the share barely changes. They only make up for the villages' higher fertility.",
        },
        hints=["What happened to the urban share when 0.5% of rural women left each year?"],
    ),
}
