"""Reading a picture as its legend explains it."""


def layer(picture, legend):
    """The strokes or markers that the legend calls this."""
    return [piece for shape in picture.shapes if shape.style.legend == legend for piece in shape.pieces()]


def names_shown(picture):
    return {text for labels in picture.labels if labels.bold for text in labels.texts}
