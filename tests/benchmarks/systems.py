"""The short cycles of Trivium, which is given by three equations."""

from measure import fsrcheck, heading, show

TRIVIUM = """
a(t) = c(t-66) + c(t-111) + c(t-110)*c(t-109) + a(t-69)
b(t) = a(t-66) + a(t-93) + a(t-92)*a(t-91) + b(t-78)
c(t) = b(t-69) + b(t-84) + b(t-83)*b(t-82) + c(t-87)
"""


def systems():
    heading()
    for length, target in ((15, None), (20, 60)):
        run = fsrcheck("analyze", TRIVIUM, "--cycles-up-to", length, "--json")
        assert run.json["short_cycles"]["lengths"] == {"1": 1, "3": 21, "10": 1, "11": 1, "12": 2, "15": 1}
        show(f"Trivium's cycles up to length {length}", run, seconds=target)
