class Size:
    """A width and a height."""


class Square(Size):
    """A :class:`Size` with equal sides."""
