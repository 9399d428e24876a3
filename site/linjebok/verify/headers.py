"""What a host says about a file: its type, how long it may be cached, what a page may do, and the time."""

import re
from collections.abc import Iterator
from datetime import UTC, datetime
from email.message import Message
from email.utils import parsedate_to_datetime

from linjebok.verify.findings import Finding
from linjebok.web.file_types import media_type

# GitHub Pages caches for ten minutes, and has no setting for it.
_TOLERABLE_SECONDS = 600
# As on the phones.
_CLOCK_SECONDS = 120
# A CDN obeys these before Cache-Control.
_FOR_CDNS = ("CDN-Cache-Control", "Surrogate-Control")
# What a page loads, and the directives that decide on it. The first that a policy has holds.
_NEEDED = {
    "scripts": ("script-src-elem", "script-src"),
    "style": ("style-src-elem", "style-src"),
    "data": ("connect-src",),
    "service worker": ("worker-src", "child-src", "script-src"),
}
_ALSO_RIGHT = {
    "text/javascript": ("application/javascript", "application/x-javascript"),
    "application/manifest+json": ("application/json",),
}


def header_findings(path: str, headers: Message) -> Iterator[Finding]:
    wanted, sent = media_type(path), headers.get_content_type() if "Content-Type" in headers else "no type"
    charset = headers.get_content_charset("utf-8")
    if sent not in (wanted, *_ALSO_RIGHT.get(wanted, ())):
        yield Finding("type", path, f"is sent as {sent}, not {wanted}")
    elif wanted.startswith("text/") and charset not in ("utf-8", "utf8"):
        yield Finding("type", path, f"is sent as {charset}, not UTF-8")
    seconds = _cached_for(headers)
    if in_cdn := max(_lifetime(_joined(headers, name)) or 0 for name in _FOR_CDNS):
        seconds = max(seconds or 0, in_cdn)
    if seconds is None:
        yield Finding("cache", path, "does not say how long it may be cached, so a correction may be held back")
    elif seconds:
        code = "cache" if seconds > _TOLERABLE_SECONDS else "short-cache"
        yield Finding(code, path, f"may be cached for {seconds} s, so a correction arrives that much later")
    elif _age(headers) > _TOLERABLE_SECONDS and "netlify" not in _joined(headers, "Cache-Status") + _joined(
        headers, "Server"
    ):
        yield Finding("kept", path, "comes from a cache, though it may not be cached")
    if re.search(r'"(storage|\*)"', _joined(headers, "Clear-Site-Data")):
        yield Finding("clears", path, "tells the browser to delete the stored book and the reader's notes")
    if wanted == "text/html":
        yield from _page_findings(path, headers)


def _page_findings(path: str, headers: Message) -> Iterator[Finding]:
    policies = _joined(headers, "Content-Security-Policy")
    each = [_directives(policy) for policy in policies.split(",")]
    if headers.get("X-Frame-Options", "").strip().upper() == "DENY" or "frame-ancestors 'none'" in policies:
        yield Finding("frames", path, "may not be shown in a frame")
    if blocked := [needed for directives in each for needed in _blocked_by(directives)]:
        yield Finding("policy", path, f"has a Content-Security-Policy that blocks its own {blocked[0]}")
    elif any("data:" not in one.get("img-src", one.get("default-src", ["data:"])) for one in each):
        yield Finding("icons", path, "has a Content-Security-Policy that blocks the buttons' icons")
    if headers.get_content_disposition() == "attachment":
        yield Finding("download", path, "is sent as a download")
    if re.search(r"geolocation\s*=\s*\(\s*\)", _joined(headers, "Permissions-Policy")):
        yield Finding("position", path, "may not ask for the phone's position, so it cannot follow the train")


def _directives(policy: str) -> dict[str, list[str]]:
    return {words[0]: words[1:] for part in reversed(policy.split(";")) if (words := part.split())}


def _blocked_by(directives: dict[str, list[str]]) -> Iterator[str]:
    """A source that names a host or a scheme may be the site's own, and is let pass."""
    for allowance, needed in (("allow-scripts", "scripts"), ("allow-same-origin", "service worker")):
        if allowance not in directives.get("sandbox", [allowance]):
            yield needed
    for needed, names in _NEEDED.items():
        sources = next((directives[name] for name in (*names, "default-src") if name in directives), ["'self'"])
        if "'self'" not in sources and all(source.startswith("'") for source in sources):
            yield needed


def _joined(headers: Message, name: str) -> str:
    return ",".join(headers.get_all(name, [])).lower()


def clock_findings(path: str, headers: Message) -> Iterator[Finding]:
    """A cache may keep the file's own Date, and then tells in Age how long ago that was."""
    date = _date(headers.get("Date", ""))
    if date is None:
        yield Finding("clock", path, "has no Date header")
        return
    behind = (datetime.now(UTC) - date).total_seconds()
    if min(abs(behind), abs(behind - _age(headers))) > _CLOCK_SECONDS:
        yield Finding("clock", path, f"has a Date that is {abs(behind) / 60:.0f} minutes from this computer's clock")


def _cached_for(headers: Message) -> int | None:
    """Seconds, or None where each cache is left to guess. An old Date with an Age shows that one keeps it."""
    seconds = _lifetime(_joined(headers, "Cache-Control"))
    if seconds is not None:
        date = _date(headers.get("Date", ""))
        kept = min(_age(headers), round((datetime.now(UTC) - date).total_seconds())) if date else _age(headers)
        return max(seconds, kept if kept > _TOLERABLE_SECONDS else 0)
    if "Expires" not in headers:
        return None
    expires = _date(headers["Expires"])
    return max(0, round((expires - datetime.now(UTC)).total_seconds())) if expires else 0


def _lifetime(control: str) -> int | None:
    """`no-cache="Set-Cookie"` is about that header alone."""
    if re.search(r"no-cache(?!\s*=)|no-store", control):
        return 0
    ages = re.findall(r'(?:max-age|s-maxage)\s*=\s*"?(\d{1,12})', control)
    stale = re.findall(r"stale-while-revalidate\s*=\s*(\d{1,12})", control)
    return max(map(int, ages)) + sum(map(int, stale)) if ages else None


def _age(headers: Message) -> int:
    found = re.fullmatch("[0-9]{1,12}", headers.get("Age", "").strip())
    return int(found[0]) if found else 0


def _date(text: str) -> datetime | None:
    try:
        date = parsedate_to_datetime(text)
    except (ValueError, OverflowError):
        return None
    return date if date.tzinfo else date.replace(tzinfo=UTC)
