"""What can be wrong with a host, and what to do about it."""

from dataclasses import dataclass

REMEDIES = {
    "https": "Turn on HTTPS in the host's settings, and share the https:// address. Phones store nothing without it.",
    "certificate": "Give the host a valid certificate for this name, with its whole chain.",
    "unreachable": "Check the address, and that the server is running and can be reached from here.",
    "no-site": "Give the address of the folder that holds index.html and offline.json, and upload all of the build. "
    'On IIS, give .json a type. Behind a sign-on, pass its cookie: --header "Cookie: name=value".',
    "sign-on": 'If the site is behind a sign-on, log in and pass its cookie: --header "Cookie: name=value". '
    "Otherwise let everyone read the files, and upload any that are missing.",
    "redirect": "Serve the site at the address that you share, or verify the address that it leads to. "
    'Behind a sign-on, pass its cookie: --header "Cookie: name=value".',
    "folder-index": "Have the host answer an address that ends in / with that folder's index.html.",
    "missing": "Upload the whole build again. IIS also hides a file whose ending it has no type for.",
    "server": "Look in the server's log, and try again.",
    "line-ends": "Git has changed the line ends. Publish the build's .gitattributes too, then run "
    "`git add --renormalize .` on a fresh build.",
    "rewritten": "Turn off all that edits pages: minifying, e-mail obfuscation, analytics and other injected scripts. "
    "If none is on, upload again and empty the host's cache.",
    "content": "Upload the whole build again, .gz and .br files included, and empty the host's cache. "
    "Turn off minifying and picture optimising.",
    "encoding": "Send Content-Encoding only with a file that is compressed that way.",
    "type": "Set the type for this file ending in the host's settings.",
    "cache": "Send Cache-Control: no-cache with every file, and have any CDN obey it.",
    "short-cache": "Send Cache-Control: no-cache if the host lets you. If not, wait that long before relying on it.",
    "frames": "Send X-Frame-Options: SAMEORIGIN or none at all: the kiosk shows the app in a frame.",
    "policy": "Allow 'self' in the host's Content-Security-Policy, with no sandbox. Or send none: "
    "each page carries its own.",
    "icons": "Add img-src 'self' data: to the host's Content-Security-Policy, or send none.",
    "download": "Send no Content-Disposition with pages.",
    "clears": "Send no Clear-Site-Data header.",
    "position": "If a book has a track, send Permissions-Policy: geolocation=(self), or none at all.",
    "clock": "Set the host's clock, or this computer's. Phones correct their own by the host's Date header.",
    "not-found": "Answer a wrong address with status 404, or phones cannot tell when the site is withdrawn.",
    "published": "Run this again when the upload has finished.",
    "kept": "This is right for a host that empties its cache at each upload, as Netlify does. Any other must obey "
    "Cache-Control: no-cache.",
    "uncompressed": "Turn on compression in the host's settings, or have it send the build's .gz files. "
    "An install is several times larger without.",
}
_NOTES = ("short-cache", "not-found", "kept", "uncompressed", "position", "icons")


@dataclass(frozen=True, slots=True)
class Finding:
    """`code` is a key of REMEDIES, and `path` is from the site's top."""

    code: str
    path: str
    what: str

    @property
    def is_fault(self) -> bool:
        """Otherwise it is worth knowing, and the site can be relied on."""
        return self.code not in _NOTES

    @property
    def remedy(self) -> str:
        return REMEDIES[self.code]


class FetchError(Exception):
    """A file that could not be had."""

    def __init__(self, code: str, path: str, what: str) -> None:
        super().__init__(what)
        self.finding = Finding(code, path, what)
