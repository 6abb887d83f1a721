"""The one error that users are meant to see."""


class InputError(ValueError):
    """A bad file, graph or setting. The message names the cause and the way on, in plain text."""
