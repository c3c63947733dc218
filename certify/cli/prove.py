"""`certify prove`."""

import argparse
from dataclasses import asdict

from certify.cli.common.output import Output, counted
from certify.data.errors import InputError

FAILURE = {"proved": False, "claims": None}


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "claim",
        metavar="CLAIM",
        nargs="?",
        help="the name of one built-in claim, or your own, such as 'x*(1 - x) <= 1/4'",
    )
    parser.add_argument(
        "--given", metavar="HYPOTHESIS", action="append", default=[], help="may be repeated"
    )
    parser.add_argument(
        "--witness",
        metavar="TERMS",
        help="the larger side minus the smaller, in visibly non-negative terms",
    )


def run(args: argparse.Namespace) -> Output:
    from proofs.symbolic import CLAIMS, Claim, Refused, Unreadable, prove  # loads SymPy

    if args.claim is not None and set(args.claim) & set("<=>"):
        if args.witness is not None and not set(args.claim) & set("<>"):
            raise InputError("an identity takes no --witness")
        witness = "0" if args.witness is None else args.witness
        claims = {"claim": Claim(args.claim, given=args.given, witness=witness)}
    elif args.given or args.witness is not None:
        raise InputError("--given and --witness go with a CLAIM of your own")
    elif args.claim is None or args.claim in CLAIMS:
        claims = {name: claim for name, claim in CLAIMS.items() if args.claim in (None, name)}
    else:
        raise InputError(f"{args.claim!r} is neither a comparison nor a claim that 'prove' lists")

    lines: list[tuple[str, str] | str] = []
    results = []
    for name, claim in claims.items():
        refusal = None
        try:
            prove(claim)
        except Unreadable as error:
            raise InputError(str(error)) from None
        except Refused as error:
            refusal = str(error)
        results.append({"name": name, **asdict(claim), "proved": not refusal, "error": refusal})
        given = f"  if {', '.join(claim.given)}" if claim.given else ""
        lines.append((name, claim.statement + given))
        if refusal:
            lines.append(("", f"REFUSED: {refusal}"))
        elif args.claim is not None and claim.witness != "0":
            lines.append(("witness", claim.witness))
    proved = sum(not result["error"] for result in results)
    scope = " that meet the hypotheses" if any(claim.given for claim in claims.values()) else ""
    lines.append(f"proved {proved} of {counted(len(claims), 'claim')} for all real values{scope}")
    complete = proved == len(claims)
    return Output(lines, {"proved": complete, "claims": results}, status=0 if complete else 1)
