"""Answers, known mistakes and hints for lesson 5."""

import pandas as pd

import demolib as dl
from demolib.practice import Choice, Function, Number

GROUPS = [0, 5, 15, 45, 65, 80]
ZAMBIA, ZIMBABWE, JAPAN = (
    dl.un_mortality(country, 2020, ages=GROUPS) for country in ("Zambia", "Zimbabwe", "Japan")
)
FARMING = pd.Series([13_000, 24_000, 27_000, 11_000, 4200, 800], GROUPS)
MINING = pd.Series([11_000, 20_000, 58_000, 10_000, 900, 100], GROUPS)
EXPECTED = (ZAMBIA["mx"] * MINING).sum()
# Illustrative, and uneven so that each wrong method in 5.10 gives a different year.
SURVIVAL = pd.Series([70, 72, 79, 82, 80, 85, 90, 89], index=range(1950, 2021, 10))
SETBACK = pd.Series([80.0, 85.0, 86.0, 78.0, 81.0], index=range(1950, 1991, 10))
MEMBERS = pd.DataFrame({"male": [900, 500, 120], "female": [1100, 700, 260]}, index=[15, 45, 65])
MEMBER_RATES = pd.DataFrame({"male": [4, 17, 85], "female": [3, 11, 65]}, index=[15, 45, 65])


def swapped(rates_of: str, ages_of: str) -> float:
    rates, people = dl.un_mortality(rates_of, 2020), dl.un_mortality(ages_of, 2020)
    return dl.standardised_death_rate(rates["mx"], people["population"])


EXERCISES = {
    "5.a": Number(
        5 * 0.84,
        why="4.2 children. A woman spends five years in each group.",
        mistakes=[
            (0.84, "That gives a woman one year in each group. She spends five."),
            (7 * 0.84, "Multiply by the width of a group, not by the number of groups."),
        ],
        hints=[
            "Each rate is for one year.",
            "How many years does a woman spend in each group?",
        ],
    ),
    "5.b": Choice(
        "b",
        reasons={
            "a": "A crude rate is per 1,000 people, so size alone makes no difference.",
            "b": "A crude rate depends on who is there. The same is true of deaths, as you are"
            " about to see.",
            "c": "The same rates at every age give the same TFR.",
        },
        hints=["What does a crude rate divide by?"],
    ),
    "5.1": Number(
        1000 * ZIMBABWE["mx"],
        within=0.06,
        why="From about 1 per 1,000 at school age to 172 at 80 and over. Put `zimbabwe_rates` in "
        "a new cell and compare it with Zambia's column: you will need that in exercise 5.7.",
        mistakes=[
            (ZIMBABWE["mx"], "Those are per person. Multiply by 1,000."),
            (
                1000 * ZIMBABWE["deaths"] / ZIMBABWE["population"].sum(),
                "You divided by the whole population. Each group's deaths need its own people.",
            ),
            (
                1000 * ZIMBABWE["deaths"] / ZIMBABWE["deaths"].sum(),
                "That is each group's share of the deaths. A rate divides by the people.",
            ),
            (1000 * ZAMBIA["mx"], "Those are Zambia's rates. Use the table `zimbabwe`."),
        ],
        hints=[
            "Dividing one column by another works row by row, so no loop or sum is needed.",
            'Divide `zimbabwe["deaths"]` by `zimbabwe["population"]`, then scale the result.',
        ],
    ),
    "5.2": Choice(
        "d",
        reasons={
            "a": "That would be so if the two groups were the same size. Look at their rates.",
            "b": "Their risk is higher, but there are only 37,000 of them. A high rate in a small "
            "group gives few deaths.",
            "c": "Rates are needed to compare risks. But counts can be compared too, and they "
            "answer another question that a planner asks.",
            "d": "The risk at 80 and over is 16 times a young child's, but children are 82 times "
            "as many. Rates measure risk, and counts measure the work to be done.",
        },
        hints=["Compare the two rows in all three columns: people, deaths and rate."],
    ),
    "5.3": Number(
        1000 * 66 / (0.25 * 1500 + 0.75 * 1100),
        why="55 per 1,000, below the simple rate of 60. Some of the deaths came from last year's "
        "larger number of babies, so the simple rate blamed the town for too many.",
        mistakes=[
            (1000 * 66 / 1100, "That is the simple rate. Weight the two years' births."),
            (
                1000 * 66 / (0.75 * 1500 + 0.25 * 1100),
                "The weights are swapped. Last year's births get the quarter.",
            ),
            (1000 * 66 / 1300, "That weights the two years equally. Use a quarter and the rest."),
            (
                1000 * 66 / (0.3 * 1500 + 0.7 * 1100),
                "Those are the township's weights. Here last year's share is 0.25.",
            ),
        ],
        hints=[
            "A quarter of the deaths belong to last year's births, and the rest to this year's.",
            "The denominator is `0.25 * 1500 + 0.75 * 1100`.",
        ],
    ),
    "5.10": Function(
        lambda column: column.diff().idxmax(),
        cases=[(SURVIVAL,), (SETBACK,)],
        within=0.1,
        why='`best_decade(survival["Malawi"])` finds the decade in which Malawi gained '
        "most. Try the other three.",
        mistakes=[
            (
                lambda column: column.idxmax(),
                "That is the year of the highest level. Take `.diff()` first, to compare the "
                "rises.",
            ),
            (
                lambda column: column.diff().idxmax() - 10,
                "That is the year in which the rise began. Give the one in which it ended.",
            ),
            (
                lambda column: column.diff().max(),
                "That is the size of the rise. `.idxmax()` gives its year.",
            ),
            (
                lambda column: abs(column.diff()).idxmax(),
                "Without its sign, a large fall passes for a rise. Leave out `abs`.",
            ),
            (
                lambda column: column.diff().idxmin(),
                "That is the worst decade. The largest rise is at `.idxmax()`.",
            ),
            (
                lambda column: column.diff().index.max(),
                "That is the last year in the column. `.idxmax()` gives the year of the largest "
                "value.",
            ),
        ],
        hints=[
            "A first line could be `rises = column.diff()`.",
            "Which function gives the label of the largest value?",
        ],
    ),
    "5.4": Number(
        100 * (1 - 0.3) * (1 - 0.12),
        within=0.41,
        why="61.6%. Nearly two children in five would die before their fifth birthday, in a "
        "country where nearly nine in ten survived.",
        mistakes=[
            (
                100 - 30 - 12,
                "You took 12% of all the babies. Only those who reached age 1 can die after it, "
                "so multiply the two chances of surviving.",
            ),
            (100 - 70 * 0.88, "That is the share who die. The question asks for the survivors."),
            (100 * 0.3 * 0.12, "You multiplied the chances of dying. Multiply those of surviving."),
            (100 * 0.7 * 0.88**4, "The 12% covers all four years, so apply it only once."),
        ],
        hints=[
            "Start with 100 babies. How many have a first birthday?",
            "Of those, 88% go on to reach five.",
        ],
    ),
    "5.5": Function(
        lambda mx, standard: 1000 * (mx * standard).sum() / standard.sum(),
        cases=[
            (JAPAN["mx"], ZAMBIA["population"]),
            (ZIMBABWE["mx"], JAPAN["population"]),
            (ZAMBIA["mx"], MINING),
        ],
        why="Give it a country's own people as the standard and it returns the crude rate. The "
        "same function will standardise birth rates, or any rate that varies with age.",
        mistakes=[
            (
                lambda mx, standard: (mx * standard).sum() / standard.sum(),
                "That is per person. Multiply by 1,000.",
            ),
            (
                lambda mx, standard: (mx * standard).sum(),
                "Those are the expected deaths. Divide by the standard's total population.",
            ),
            (
                lambda mx, standard: 1000 * mx.mean(),
                "A plain mean treats every group as equally large. Weight each rate by its people.",
            ),
            (
                lambda mx, standard: 1000 * mx * standard / standard.sum(),
                "That is one value for each age. Add them up with `.sum()`.",
            ),
        ],
        hints=[
            "First find the expected deaths in each group: the rate times the people.",
            "Add those up, divide by `standard.sum()`, and multiply by 1,000.",
        ],
    ),
    "5.11": Function(
        lambda people, rates: (people * rates / 1000).sum().sum(),
        cases=[(MEMBERS, MEMBER_RATES), (3 * MEMBERS.loc[45:], 2 * MEMBER_RATES.loc[45:])],
        why="The society should budget for about 50 funerals a year. Workers, pupils and "
        "households are all counted like this: a table of people times a table of "
        "rates.",
        mistakes=[
            (
                lambda people, rates: (people * rates / 1000).sum(),
                "That is a total for each sex. A second `.sum()` adds the two.",
            ),
            (
                lambda people, rates: (people * rates).sum().sum(),
                "The rates are per 1,000, so divide by 1,000.",
            ),
            (
                lambda people, rates: people.sum().sum() * rates.mean().mean() / 1000,
                "That gives everyone the average rate. Multiply cell by cell first, and add "
                "up last.",
            ),
            (
                lambda people, rates: people * rates / 1000,
                "That is the whole table. Put it in brackets and add it up, down and then across.",
            ),
        ],
        hints=[
            "A first line could be `deaths = people * rates_per_1000 / 1000`.",
            "`deaths.sum()` gives a total for each column. What adds those up?",
        ],
    ),
    "5.6": Number(
        swapped("Zimbabwe", "Japan"),
        within=0.25,
        why="37.2, below Zambia's 39.8. Changing the standard has reversed the order of the two "
        "countries, though none of their rates changed.",
        mistakes=[
            (swapped("Zimbabwe", "Zimbabwe"), "That is with its own ages. Read the second bar."),
            (
                swapped("Japan", "Zimbabwe"),
                "The menus are swapped. Keep Zimbabwe's rates and borrow Japan's ages.",
            ),
            (swapped("Zambia", "Japan"), "That is Zambia. Choose Zimbabwe in the first menu."),
            (
                dl.standardised_death_rate(ZIMBABWE["mx"], JAPAN["population"]),
                "That is right for our six wide groups. The 39.8 uses five-year groups, so read "
                "Zimbabwe's figure from the explorer too.",
            ),
        ],
        hints=[
            "The first menu chooses whose death rates are used.",
            "Leave the second menu on Japan, and read the bar for borrowed ages.",
        ],
    ),
    "5.7": Choice(
        "b",
        reasons={
            "a": "Only a standard's shares count. Double every group and the result is the same.",
            "b": "The two sets of rates cross. Zambia's ages give much weight to 15-64, where "
            "Zimbabwe is worse. Japan's give much more to the old, where Zambia is worse.",
            "c": "Either standard removes both countries' own ages from the sum entirely.",
            "d": "If that were so, Zimbabwe would be worse on every standard. Look at the oldest "
            "group and at the youngest.",
        },
        hints=["Go down the six age groups and note which country has the higher rate in each."],
    ),
    "5.8": Number(
        680 / EXPECTED,
        within=0.006,
        why="1.25. National rates would give 543 deaths, and it had 680. Its crude rate looked "
        "ordinary only because so many of its people are young adults.",
        mistakes=[
            (EXPECTED / 680, "That is upside down. Divide the actual deaths by the expected."),
            (EXPECTED, "Those are the expected deaths. Now divide the actual deaths by them."),
            (
                680 / (ZAMBIA["mx"] * FARMING).sum(),
                "Those are the farming district's expected deaths. Find the mining district's.",
            ),
            (744 / EXPECTED, "744 is the farming district's total. The mining district had 680."),
            (
                680 / MINING.sum() / (ZAMBIA["deaths"].sum() / ZAMBIA["population"].sum()),
                "That compares two crude rates, which makes no allowance for age.",
            ),
        ],
        hints=[
            'Multiply `zambia["mx"]` by `districts["mining"]` and add up the result.',
            "Divide the 680 deaths that happened by that expected number.",
        ],
    ),
    "5.9": Choice(
        "a",
        reasons={
            "a": "Far from a registry or a clinic, many deaths leave no record. A budget that "
            "trusts this SMR would take money from the place that may need it most.",
            "b": "The 690 expected deaths already allow for the district's ages.",
            "c": "With 310 deaths the margin is about 11% of the ratio, from 0.40 to 0.50. "
            "Chance cannot carry it anywhere near 1.",
            "d": "The SMR is actual deaths over expected deaths, so 310 / 690 is the right way up.",
        },
        hints=["Go through the three cautions. Which could hide more than half of the deaths?"],
    ),
}
