"""What a paper and its packages declare: macros, saved boxes, environments and kinds of statement."""

import re
from dataclasses import dataclass

from fsrcheck.paper.inclusion import ATTACHMENTS, INPUTS, PLAIN_INPUTS
from fsrcheck.paper.tokens import BEGIN, END, Cursor, Token

_COMMAND_DEFINERS = {"\\newcommand", "\\renewcommand", "\\providecommand", "\\DeclareRobustCommand"}
_BOXED_THEOREM = re.compile(r"\\((re)?newtcbtheorem|(New|Renew|Provide|Declare)T(cb|CB)Theorem)")
_DOCUMENT_ENVIRONMENT = re.compile(r"\\(New|Renew|Provide|Declare)DocumentEnvironment")
_OTHER_DEFINER = re.compile(r"\\(([Nn]ew|[Rr]enew|[Pp]rovide|Declare)[A-Za-z]+|(?!if)[A-Za-z]+def)")
_SWITCH = re.compile(r"\\([A-Za-z]+)(true|false)")
_SETTERS = {"\\settoggle": "\\iftoggle", "\\setbool": "\\ifbool", "\\setboolean": "\\boolean"}


@dataclass(frozen=True)
class Macro:
    body: list[Token]
    parameters: int = 0
    default: list[Token] | None = None

    def expansion(self, command: Token, cursor: Cursor) -> list[Token]:
        arguments = []
        if self.default is not None:
            arguments.append(cursor.optional(command) or self.default)
        while len(arguments) < self.parameters:
            arguments.append(cursor.argument(command))
        numbered = {str(number): argument for number, argument in enumerate(arguments, 1)}
        expansion, body = [], Cursor(self.body)
        while body:
            text = body.take().text
            if text == "#" and body.peek()[:1] in numbered:
                parameter = body.take().text
                expansion += numbered[parameter[0]]
                text = parameter[1:]
            if text:
                expansion.append(command._replace(text=text))
        return expansion


class Declarations:
    def __init__(self, *, format_1: bool) -> None:
        self._format_1 = format_1
        self._structure = {"\\label", *(PLAIN_INPUTS if format_1 else INPUTS | ATTACHMENTS)}
        self.macros: dict[str, list[str]] = {}
        """What each macro, saved box and environment is defined as."""
        self.ordinary: set[str] = set()
        """The macros that are not the inner workings of a class or a package."""
        self.structural: dict[str, Macro] = {}
        r"""The macros that hide structure, such as one for ``\begin{proof}``."""
        self.theorems: dict[str, str] = {}
        """The printed name of each environment for statements."""
        self.counters: dict[str, str] = {}
        """The counter of each of those environments that is numbered."""
        self.counted_within: dict[str, str] = {}
        self.label_prefixes: dict[str, str] = {}
        """Of tcolorbox's statements, which take their label as an argument."""

    def take(self, command: Token, cursor: Cursor, *, in_body: bool) -> bool:
        """Takes the declaration that this token opens, if it opens one."""
        if not command.text.startswith("\\"):
            return False
        if self._take_usual(command, cursor):
            return True
        if self._format_1 or command.text in self.ordinary:
            return False
        return self._take_further(command, cursor) or (not in_body and self._take_unknown(command, cursor))

    def _take_usual(self, command: Token, cursor: Cursor) -> bool:
        if command.text in _COMMAND_DEFINERS or command.text == "\\DeclareMathOperator":
            cursor.skip("*")
            name = cursor.name(command)
            count = "".join(token.text for token in cursor.optional(command) or [])
            default = cursor.optional(command)
            macro = Macro(cursor.argument(command), int(count[0]) if count.isdecimal() else 0, default)
            self._keep(name, macro, command)
        elif command.text in ("\\def", "\\gdef", "\\edef", "\\xdef"):
            name = cursor.name(command)
            parameters = sum(token.text == "#" for token in cursor.until("{", command))
            self._keep(name, Macro(cursor.argument(command), parameters), command)
        elif command.text == "\\let":
            name = cursor.name(command)
            cursor.skip("=")
            self._note(name, cursor.argument(command))
        elif command.text in ("\\savebox", "\\sbox"):
            name = cursor.name(command)
            self._note(name, cursor.until("{", command) + cursor.argument(command))
        elif command.text in ("\\NewDocumentCommand", "\\RenewDocumentCommand"):
            self._note(cursor.name(command), cursor.argument(command) + cursor.argument(command))
        elif command.text in ("\\newenvironment", "\\renewenvironment"):
            cursor.skip("*")
            name = BEGIN + cursor.name(command)
            self._note(name, cursor.until("{", command) + cursor.argument(command) + cursor.argument(command))
        elif command.text in ("\\newtheorem", "\\spnewtheorem"):
            self._take_theorem(command, cursor)
        elif command.text in ("\\declaretheorem", "\\newkeytheorem"):
            options = cursor.optional(command)
            names = cursor.name(command).split(",")
            settings = "".join(token.text for token in options or cursor.optional(command) or [])
            title = not self._format_1 and re.search(r"(?:^|,)(?:name|title|heading)=\{?(\w+)", settings)
            self.theorems |= {name: title[1].lower() if title else name for name in names}
            if "numbered=no" not in settings:
                shared = re.search(r"(?:sibling|numberlike|sharenumber)=\{?(\w+)", settings)
                self.counters |= {name: shared[1] if shared else name for name in names}
            if parent := re.search(r"(?:parent|within)=\{?(\w+)", settings):
                self.counted_within |= dict.fromkeys(names, parent[1])
        else:
            return False
        return True

    def _take_further(self, command: Token, cursor: Cursor) -> bool:
        """The declarations that fingerprints of format 1 were made without."""
        if _BOXED_THEOREM.fullmatch(command.text):
            cursor.optional(command)
            name, title, _, prefix = (cursor.name(command) for _ in range(4))
            self.theorems[name] = self.theorems[name + "*"] = title.lower()
            self.label_prefixes[name] = prefix + ":" if prefix else ""
        elif command.text == "\\newmdtheoremenv":
            cursor.optional(command)
            self._take_theorem(command, cursor)
        elif _DOCUMENT_ENVIRONMENT.fullmatch(command.text):
            self._note(BEGIN + cursor.name(command), _arguments(command, cursor))
        elif command.text in _SETTERS:
            self._note(_SETTERS[command.text], cursor.argument(command) + cursor.argument(command))
        elif switch := _SWITCH.fullmatch(command.text):
            # What a test of a switch prints depends on how the switch is set.
            named = cursor.ahead(2) if switch[1] in ("toggle", "bool") else []
            self._note(f"\\if{switch[1]}", [command._replace(text=text) for text in (switch[2], *named)])
            return False
        else:
            return False
        return True

    def _take_unknown(self, command: Token, cursor: Cursor) -> bool:
        r"""Packages have many more, such as ``\DeclarePairedDelimiter``. Each takes the new macro first."""
        if not _OTHER_DEFINER.fullmatch(command.text) or command.text == "\\newif":
            return False
        cursor.skip("*")
        if not "".join(cursor.ahead(2)).removeprefix("{").startswith("\\"):
            return False
        name = cursor.name(command)
        if meaning := _arguments(command, cursor):
            self._note(name, meaning)
        return True

    def _take_theorem(self, command: Token, cursor: Cursor) -> None:
        is_numbered = cursor.peek() != "*"
        cursor.skip("*")
        name = cursor.name(command)
        shared = cursor.optional(command)
        self.theorems[name] = cursor.name(command).lower()
        if is_numbered:
            self.counters[name] = shared[0].text if shared else name
        # It is only looked at: fingerprints count it as a part of the preamble.
        match cursor.ahead(3):
            case ["[", parent, "]"]:
                self.counted_within[name] = parent

    def _keep(self, name: str, macro: Macro, command: Token) -> None:
        self._note(name, (macro.default or []) + macro.body)
        texts = [token.text for token in macro.body]
        hides_structure = any(
            text.startswith((BEGIN, END)) or text in self._structure or text in self.structural for text in texts
        )
        # A class, or a package's inner workings, would take TeX itself to expand.
        is_internal = command.file.suffix == ".cls" or (command.file.suffix == ".sty" and "@" in name + "".join(texts))
        if not is_internal:
            self.ordinary.add(name)
        if hides_structure and not is_internal:
            self.structural[name] = macro
        else:
            self.structural.pop(name, None)

    def _note(self, name: str, tokens: list[Token]) -> None:
        self.macros.setdefault(name, []).extend(token.text for token in tokens)


def _arguments(command: Token, cursor: Cursor) -> list[Token]:
    """All that follow in braces or brackets."""
    tokens: list[Token] = []
    while cursor.peek() in ("{", "["):
        tokens += [
            command._replace(text="{"),
            *(cursor.optional(command, "{}" if cursor.peek() == "{" else "[]") or []),
        ]
        tokens.append(command._replace(text="}"))
    return tokens
