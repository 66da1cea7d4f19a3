"""What the library's statuses become."""
from ._abi import Status


class Error(Exception):
    """A call failed. The message says why, and `status` is the C library's code."""

    def __init__(self, message: str, status: int = Status.ERR_ARGUMENT) -> None:
        super().__init__(message)
        self.status = status


class ArgumentError(Error, ValueError):
    """An argument or an option is not valid."""


class OutOfMemoryError(Error, MemoryError):
    """The allocator failed."""


class CanceledError(Error):
    """The call was canceled, or ran out of time, before it had a valid result."""


class FileError(Error, OSError):
    """A file could not be read or written."""


class InputError(Error, ValueError):
    """A file's content is malformed, or unfit for the call."""


class UnsupportedError(Error):
    """The format or feature is known, but not handled."""


class LimitError(Error):
    """A limit of the context would be passed."""


class InfeasibleError(Error):
    """No result that meets the hard constraints was found."""


class VersionError(Error):
    """A plug-in or a file is for another release."""


class ConflictError(Error):
    """The file changed since it was read, or an editor has it open."""


class PluginError(Error):
    """A placer or a cost term could not be loaded, or misbehaved."""


class CircgraphWarning(UserWarning):
    """Something is amiss, but the call went on."""


BY_STATUS: dict[int, type[Error]] = {
    Status.ERR_ARGUMENT: ArgumentError,
    Status.ERR_NOMEM: OutOfMemoryError,
    Status.ERR_CANCELED: CanceledError,
    Status.ERR_IO: FileError,
    Status.ERR_INPUT: InputError,
    Status.ERR_UNSUPPORTED: UnsupportedError,
    Status.ERR_LIMIT: LimitError,
    Status.ERR_INFEASIBLE: InfeasibleError,
    Status.ERR_VERSION: VersionError,
    Status.ERR_CONFLICT: ConflictError,
    Status.ERR_PLUGIN: PluginError,
}
