"""A student's first day, second day and hand-in, in a real browser on a small laptop.

Set SCREENSHOTS to a folder to see them.
"""

import os
from pathlib import Path

from browser import course_server, needs_chromium, open_page

NOTEBOOK = "jupyterapp.shell.currentWidget"
KERNEL = f"{NOTEBOOK}.sessionContext?.session?.kernel"


class Student:
    def __init__(self, page):
        self.page = page

    @property
    def notebook(self):
        return self.page.locator("#" + self.page.evaluate(f"{NOTEBOOK}.id"))

    @property
    def cell(self):
        return self.notebook.locator(".jp-Cell.jp-mod-active")

    def command(self, name, **options):
        self.page.evaluate(
            "async ([name, options]) => { await jupyterapp.commands.execute(name, options) }",
            [name, options],
        )

    def wait_for(self, name):
        self.page.wait_for_function(
            f"window.jupyterapp && {NOTEBOOK}?.context?.path.includes('{name}')"
            f" && {KERNEL}?.status === 'idle'"
        )

    def go_to(self, text):
        """Select the first code cell that holds `text`."""
        self.page.evaluate(
            f"""async text => {{
                const cells = {NOTEBOOK}.content;
                cells.activeCellIndex = cells.widgets.findIndex(cell =>
                    cell.model.type === 'code' && cell.model.sharedModel.source.includes(text));
                await cells.scrollToItem(cells.activeCellIndex, 'center');
            }}""",
            text,
        )

    def run(self, code=None):
        if code:
            self.cell.locator(".cm-content").fill(code)
        self.command("notebook:run-cell")

    def sees(self, text, picture=None):
        self.cell.get_by_text(text).locator("visible=true").first.wait_for()
        if picture and "SCREENSHOTS" in os.environ:
            self.cell.evaluate("cell => cell.scrollIntoView({block: 'center'})")
            self.page.wait_for_timeout(500)
            self.page.screenshot(path=Path(os.environ["SCREENSHOTS"], f"{picture}.png"))


def first_day(student):
    student.wait_for("contents")
    student.go_to("show_progress")
    student.sees("Begin with lesson 0", "1_contents")
    student.notebook.locator("a[href*='02_growth']").first.click()
    student.wait_for("02_growth")
    assert student.notebook.locator(".jp-OutputArea-output").count() == 0
    student.go_to('check("2.1"')
    student.command("notebook:run-all-above")
    student.run('end = 84 000 + 760\ncheck("2.1", end)')
    student.sees("end = 84000 + 760", "2_slip")
    student.run('dl.load("zambia_provinces")["Population 2022"]')
    student.sees("the spelling must be exact", "3_label")
    student.cell.get_by_text("Python's full message").click()
    student.sees("Traceback", "4_full_message")
    student.run('end = 84_000 + 760\ncheck("2.1", end)')
    student.sees("Right.")
    student.run('check("2.1", 84_760)\ndl.explore_growth()')
    student.cell.locator("img.explorer").wait_for()
    assert not student.cell.locator(".explorer-still").is_visible()
    student.sees("a year", "5_explorer")
    student.command("docmanager:save")


def second_day(student):
    student.page.evaluate("jupyterapp.serviceManager.sessions.shutdownAll()")
    student.page.reload()
    student.page.wait_for_function("window.jupyterapp?.restored.then(() => true)")
    student.command("docmanager:open", path="lessons/02_growth.ipynb")
    student.wait_for("02_growth")
    student.go_to('check("2.1"')
    student.sees("This is a still picture", "6_reopened")
    assert student.cell.get_by_text("model not found").locator("visible=true").count() == 0
    student.run()
    student.sees("Run All Above Selected Cell", "7_not_run")
    student.command("notebook:run-all-above")
    student.run()
    student.command("application:toggle-left-area")
    student.page.set_viewport_size({"width": 390, "height": 800})
    student.sees("a year", "8_narrow")
    assert student.cell.locator(".noUi-base").first.bounding_box()["width"] > 100
    student.page.set_viewport_size({"width": 1366, "height": 768})
    student.command("docmanager:open", path="lessons/contents.ipynb")
    student.wait_for("contents")
    student.go_to("show_progress")
    student.run()
    student.sees("Go on with lesson 2", "9_progress")


def handing_in(student):
    student.command("docmanager:open", path="assignments/a01_growth/a01_growth.ipynb")
    student.wait_for("a01_growth")
    student.go_to("def net_migration")
    student.cell.locator(".cm-content").fill(
        "def net_migration(start, end, births, deaths): return end - start - births + deaths"
    )
    student.page.keyboard.press("Shift+Enter")
    student.sees("Test of question 1:")
    student.page.keyboard.press("Shift+Enter")
    student.go_to("Test of question 1:")
    student.sees("Passed.", "10_passed")
    assert "That is all the growth" not in student.cell.inner_text()
    student.command("notebook:run-all-cells")
    student.go_to("Test of question 2:")
    student.sees("Not answered yet", "11_not_answered")
    student.go_to("hand_in(")
    student.sees("Save first", "12_unsaved")
    student.command("docmanager:save")
    student.run()
    student.sees("Not answered: Question 2,", "13_hand_in")
    student.sees("The file to send is a01_growth.ipynb")


@needs_chromium
def test_a_first_day_a_second_day_and_a_hand_in(tmp_path):
    with course_server(tmp_path) as server, open_page(1366, 768) as (page, outside):
        page.goto(f"{server['url']}?token={server['token']}")
        student = Student(page)
        first_day(student)
        second_day(student)
        handing_in(student)
        assert outside == []
