"""What a report says of the mutants, in the three words that label them: caught, harmless and survived."""

from fsrcheck.mutation.results import MutationResults, tally
from fsrcheck.report.wording import count, listing


def mutation_summary(results: MutationResults) -> str:
    counts = tally(results)
    checked, reasoned = counts["checked"], counts["reasoned"]
    summary = (
        f"The code was broken on purpose in {count(len(results['mutants']), 'way')}: the claims caught "
        f"{counts['killed']}, {count(checked + reasoned, 'is', 'are')} harmless, and {counts['survived']} survived."
    )
    grounds = [
        f"{count(checked, 'computes', 'compute')} the same function at the sizes checked" if checked else "",
        f"{count(reasoned, 'has', 'have')} a reason that no machine checked" if reasoned else "",
    ]
    return f"{summary} Of the harmless ones, {listing(list(filter(None, grounds)))}." if any(grounds) else summary
