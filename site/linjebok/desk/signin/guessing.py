"""Slows the guessing of passwords, without letting a stranger lock the duty officer out."""

from flask import abort, request, session
from limits import RateLimitItemPerMinute

from linjebok.desk.access import limiter
from linjebok.desk.context import desk
from linjebok.desk.store.accounts import Account, folded, token_hash

_MINUTES = 15


def try_password(name: str, password: str) -> Account | None:
    """Gives 429 after too many wrong ones. A device that has signed in to the account before has a count of its own."""
    account, address = token_hash(folded(name)), request.remote_addr
    if session.get("device_of") == folded(name):
        most = {f"device {account}": 10}
    else:
        most = {f"pair {account} {address}": 5, f"address {address}": 30, f"account {account}": 20}
    counts = [(RateLimitItemPerMinute(tries, _MINUTES), key) for key, tries in most.items()]
    strategy = limiter().limiter
    # A try is counted before it is judged, so that many at once gain nothing.
    if not all(strategy.hit(*count) for count in counts):
        abort(429)
    found = desk.accounts.with_password(name, password)
    for count in counts if found else ():
        strategy.hit(*count, cost=-1)
    return found
