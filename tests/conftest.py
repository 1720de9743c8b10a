from tests.widgets.driving import closing  # noqa: F401
