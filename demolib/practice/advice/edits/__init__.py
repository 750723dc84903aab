"""Small changes that would undo a slip in using Python, each with its reason.

None knows whether it is needed: `mending.py` tries them.
"""

from demolib.practice.advice.edits import brackets, calls, signs, words

# The likelier and the plainer first, since several may give the same value.
KINDS = (
    signs.separators,
    signs.stray_signs,
    signs.letters_for_digits,
    signs.quotation_marks,
    brackets.picking,
    brackets.needless_picking,
    signs.other_signs,
    signs.unreadable,
    words.stored_names,
    words.near_names,
    words.labels,
    words.own_variables,
    words.unpicked,
    calls.functions,
    brackets.columns_for_lists,
    calls.summaries,
    brackets.grouping,
    signs.operations,
    calls.endings,
    signs.stars,
    signs.figures,
    calls.across,
    brackets.parts,
    signs.commas,
    signs.one_sign,
    calls.order_of_inputs,
    calls.missing_inputs,
    calls.listed_inputs,
    brackets.ranges,
    signs.indentation,
    brackets.moved_brackets,
    calls.names_of_inputs,
    signs.notes,
    signs.foreign_signs,
    calls.foreign_functions,
    words.check_label,
    words.other_tables,
    words.other_names,
)
# These may be mistakes of method, on which the exercise has something to teach.
OF_METHOD = (
    signs.operations,
    words.labels,
    brackets.parts,
    calls.summaries,
    words.other_tables,
    calls.order_of_inputs,
)
# These leave the values as they are, so that to run at all is a fair sign of being right.
PLAIN = (
    signs.separators,
    signs.quotation_marks,
    words.own_variables,
    signs.commas,
    calls.order_of_inputs,
    calls.listed_inputs,
    calls.across,
    words.unpicked,
)
