"""Unicode's bidirectional controls. They are invisible, and can make a text read as something that it does not say."""

import re

CONTROL = re.compile("[\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069]")


def code_point(character: str) -> str:
    return f"[U+{ord(character):04X}]"


def spelled_out(text: str) -> str:
    return CONTROL.sub(lambda match: code_point(match[0]), text)
