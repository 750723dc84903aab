"""What every lesson promises. nbval re-runs them, so stored outputs can be trusted here."""

import re
from importlib import import_module

import matplotlib.pyplot as plt
import numpy as np
import pytest
from notebooks import LESSON_NAMES, checked_labels, outputs, read, sittings, sources, verdicts

import demolib as dl
from checks.charts import Chart
from demolib.locations import LESSONS, SOLUTIONS
from demolib.practice import Choice, Function, Number, WrongAnswer

each_lesson = pytest.mark.parametrize("name", LESSON_NAMES)
# A sitting is about 2,000 words, counting its exercises, tables and sources.
MOST_WORDS = 2200


def exercises(name):
    return import_module(f"checks.lesson_{name[:2]}").EXERCISES


def count_words(prose):
    without_formulas = re.sub(r"\$\$.*?\$\$", "", prose, flags=re.S)
    return len(re.findall(r"[A-Za-z][A-Za-z'’-]*", without_formulas))


def as_handed_in(exercise, answer):
    """A chart exercise lists the numbers to be drawn. Any other lists the answer itself."""
    if not isinstance(exercise, Chart):
        return answer
    ax = plt.subplots()[1]
    if exercise.kind == "bars":
        answer.sort_values().plot.barh(ax=ax)
    else:
        answer.plot(ax=ax)
    dl.show(ax, "A finding", x=exercise.unit[0], y=exercise.unit[0], source="a census")
    return ax


@each_lesson
def test_the_lesson_is_at_full_depth(name):
    lesson = read(LESSONS / f"{name}.ipynb")
    prose = sources(lesson, "markdown")
    figures = [each for each in outputs(lesson) if each.output_type == "display_data"]
    assert count_words(prose) >= 1500
    assert sum("image/png" in each.data for each in figures) >= 3
    assert len(exercises(name)) >= 6
    assert "dl.explore_" in sources(lesson, "code")
    for part in ("**Time:**", "## Your decision", "## Key points", "**Terms:**", "**Sources:**"):
        assert part in prose


@each_lesson
def test_an_untouched_lesson_has_tried_nothing_and_its_solutions_are_right(name):
    labels = list(exercises(name))
    numbered = [label for label in labels if label[-1].isdigit()]
    assert set(numbered) == {f"{int(name[:2])}.{n + 1}" for n in range(len(numbered))}
    for folder, verdict in ((LESSONS, "Not tried yet"), (SOLUTIONS, "Right")):
        notebook = read(folder / f"{name}.ipynb")
        assert checked_labels(notebook) == labels
        assert verdicts(notebook) == [verdict] * len(labels)


@each_lesson
def test_each_known_mistake_draws_its_own_message(name):
    for label, exercise in exercises(name).items():
        assert exercise.mark(as_handed_in(exercise, exercise.answer)), label
        assert len(exercise.hints) >= (1 if isinstance(exercise, Choice) else 2), label
        assert len({message for _, message in exercise.mistakes}) >= 2, label
        for wrong, message in exercise.mistakes:
            with pytest.raises(WrongAnswer) as said:
                exercise.mark(as_handed_in(exercise, wrong))
                pytest.fail(f"{label} accepts the mistake: {message}")
            assert str(said.value) == message, label


@each_lesson
def test_a_function_with_a_fixed_value_in_place_of_an_input_is_refused(name):
    for label, exercise in exercises(name).items():
        for case in exercise.cases if isinstance(exercise, Function) else ():
            for at, fixed in enumerate(case):
                if isinstance(fixed, int | float | str):
                    with pytest.raises(WrongAnswer):
                        exercise.mark(
                            lambda *given, f=exercise.answer, at=at, fixed=fixed: f(
                                *given[:at], fixed, *given[at + 1 :]
                            )
                        )
                        pytest.fail(f"{label} accepts {fixed} for input {at}")


@each_lesson
def test_zero_and_the_wrong_sign_are_refused_and_any_container_is_accepted(name):
    for label, exercise in exercises(name).items():
        if isinstance(exercise, Number):
            right = np.asarray(exercise.answer, dtype=float)
            assert exercise.mark(right) == exercise.mark(right.tolist()), label
            wrong = [0 * right, -right]
        elif isinstance(exercise, Function):
            wrong = [
                lambda *case, k=k, f=exercise.answer: k * np.asarray(f(*case)) for k in (0, -1)
            ]
        else:
            continue
        for answer in wrong:
            with pytest.raises(WrongAnswer):
                exercise.mark(answer)
                pytest.fail(f"{label} accepts {answer}")


@pytest.mark.parametrize(
    "path",
    [folder / f"{name}.ipynb" for folder in (LESSONS, SOLUTIONS) for name in LESSON_NAMES]
    + [LESSONS / "spreadsheets.ipynb"],
    ids=lambda path: f"{path.parent.name}-{path.stem}",
)
def test_the_stored_notebook_is_clean(path):
    notebook = read(path)
    assert path.stat().st_size < 600_000
    assert set(notebook.metadata) == {"kernelspec", "language_info"}
    assert all(set(cell.metadata) <= {"tags", "jupyter"} for cell in notebook.cells)
    assert {tag for c in notebook.cells for tag in c.metadata.get("tags", [])} <= {
        "raises-exception",
        "hide-input",
    }
    assert "NBVAL" not in sources(notebook, "code")
    for output in outputs(notebook):
        data = output.get("data", {})
        text = output.get("text", "") + data.get("text/plain", "") + str(output.get("traceback"))
        assert output.get("name") != "stderr", text
        assert not re.search(r"site-packages|[A-Z]:\\|/(home|tmp|Users)/|np\.float64|<Axes", text)
        assert not re.search(r"\.\d{9}", text), f"Round this, or it will differ elsewhere: {text}"
        assert not any("widget" in kind for kind in data)
        if "image/png" in data:
            assert len(output.metadata.get("image/png", {}).get("alt", "")) > 40


@each_lesson
def test_each_figure_has_a_finding_a_source_and_alt_text(name):
    for cell in read(LESSONS / f"{name}.ipynb").cells:
        if cell.cell_type == "code" and "dl.show(" in cell.source:
            assert all(f"{word}=" in cell.source for word in ("title", "source", "alt")), (
                cell.source
            )


@each_lesson
def test_each_sitting_is_short_and_has_its_own_time(name):
    lesson = read(LESSONS / f"{name}.ipynb")
    parts = [
        "\n".join(text for kind, text in sitting if kind == "markdown")
        for sitting in sittings(lesson)
    ]
    assert max(map(count_words, parts)) <= MOST_WORDS, list(map(count_words, parts))
    for number, prose in enumerate(parts[1:], start=2):
        assert prose.startswith(f"# Sitting {number}: ")
        assert "Run All Above Selected Cell" in prose
    time = re.search(r"\*\*Time:\*\*([^*]*)", parts[0])[1]
    has_optional_parts = "## Optional" in sources(lesson, "markdown")
    times_needed = (1 if "each" in time else len(parts)) + has_optional_parts
    assert len(re.findall(r"\b\d\d+\b", time)) >= times_needed, time


@each_lesson
def test_a_lesson_opens_with_two_questions_on_earlier_ones(name):
    if number := int(name[:2]):
        assert list(exercises(name))[:2] == [f"{number}.a", f"{number}.b"]
        assert "## Before you start" in sources(read(LESSONS / f"{name}.ipynb"), "markdown")


@each_lesson
def test_drawing_is_folded_except_where_it_is_taught(name):
    cells = [cell for cell in read(LESSONS / f"{name}.ipynb").cells if cell.cell_type == "code"]
    open_charts = 0
    for cell in cells:
        if "hide-input" in cell.metadata.get("tags", []):
            assert cell.source.startswith("# "), "JupyterLab shows the first line as a title."
            assert cell.metadata.jupyter.source_hidden
            assert not re.search(r"\bcheck\(", cell.source)
        elif "dl.show(" in cell.source:
            open_charts += 1
    assert open_charts == (2 if name.startswith("00") else 0)


@pytest.mark.parametrize("band", ["30-44", "15–49", "15 to 49", "70+", 15 - 49])
def test_a_band_of_ages_is_not_taken_for_the_gain(band):
    with pytest.raises(WrongAnswer, match="band of ages"):
        exercises("06")["6.9"].mark(band)
