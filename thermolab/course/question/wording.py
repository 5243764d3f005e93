"""A question's words at each stage, as HTML. Every text is an author's, so all of it is escaped."""

from html import escape

from ...panels.drawings.text import label
from ..exercise import Choice
from ..feedback import AS_TEXT, NEITHER, RIGHT, WRONG, boxed

REVEAL, ANSWER = "reveal", "answer"  # the buttons' names; an option's is "choose", with its letter as value


def question(choice: Choice) -> str:
    return choice.question and f'<p class="tl-question">{label(choice.question)}</p>'


def options(choice: Choice, marked: str | None = None) -> str:
    buttons = (
        f'<button name="choose" value="{escape(letter)}" aria-pressed="{str(letter == marked).lower()}">'
        f"<b>{escape(letter)}</b> <span>{label(choice.options.get(letter, ''))}</span></button>"
        for letter in choice.options or choice.replies
    )
    layout = "tl-options" if choice.options else "tl-options tl-letters"
    return f'<div class="{layout}" role="group" aria-label="Your prediction">{"".join(buttons)}</div>'


def aside(text: str) -> str:
    return text and f'<p class="tl-aside">{escape(text)}</p>'


def curtain(presenting: bool) -> str:
    """It holds the experiment's place, which keeps the lesson's next words away from an open question."""
    when = "after the vote" if presenting else "once you choose"
    return f'<div class="tl-curtain tl-aside">The experiment opens here {when}.</div>'


def button(name: str, text: str, beside: str = "") -> str:
    return f'<div class="tl-next"><button name="{name}">{text}</button>{aside(beside)}</div>'


def predicted(choice: Choice, letter: str, who: str) -> str:
    return f"<p><b>{who} predicted:</b> {_option(choice, letter)}</p>"


def what_to_try(choice: Choice) -> str:
    return choice.try_this and f'<p class="tl-try"><b>Try it:</b> {label(choice.try_this)}</p>'


def verdict(choice: Choice, letter: str | None, who: str) -> str:
    """The reply to this letter, the right answer, and why."""
    answer = f"<b>The answer:</b> {_option(choice, choice.right).removesuffix('.')}."
    why = label(choice.explanation or choice.replies[choice.right])
    if letter is None:
        return boxed(f"{answer} {why}", NEITHER)
    reply = label(choice.replies[letter])
    if letter == choice.right:
        return boxed(f"<b>✓ {who} predicted rightly.</b> {reply} {label(choice.explanation)}", RIGHT)
    return boxed(f"<b>✗ Not quite.</b> {reply}<br>{answer} {why}", WRONG)


def still(choice: Choice, letter: str | None, pictures: str) -> str:
    """For a notebook with no kernel. It never holds the answer, and keeps the experiment folded till then."""
    lines = [f"<b>{label(choice.question or 'Make a prediction.')}</b>"]
    lines += [_option(choice, each) for each in choice.options]
    html = f"<p>{'<br>'.join(lines)}</p>{predicted(choice, letter, 'You') if letter else ''}"
    if pictures:
        summary = "A picture of the experiment" + ("" if letter else ": make your prediction first")
        html += f"<details{' open' if letter else ''}><summary>{summary}</summary>{pictures}</details>"
    return (
        f'<div class="{AS_TEXT}">{html}<p><i>Run this cell in JupyterLab to answer and try it.</i></p></div>'
    )


def plain(choice: Choice) -> str:
    """The question and its options, for where there is no HTML."""
    lines = [f"({letter}) {text}" for letter, text in choice.options.items()]
    return "\n".join([choice.question or "Make a prediction.", *lines])


def _option(choice: Choice, letter: str) -> str:
    return label(f"({letter}) {choice.options.get(letter, '')}".strip())
