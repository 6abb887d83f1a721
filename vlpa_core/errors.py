"""The one error and the one warning that users are meant to see."""


class InputError(ValueError):
    """A bad file, graph or setting. The message names the cause and the way on, in plain text."""


class InputWarning(UserWarning):
    """A file was read, but perhaps not as it was meant. The message is also in `graph.warnings`."""
