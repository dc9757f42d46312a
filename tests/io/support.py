import warnings

from critband.io import DataReadWarning, read_buffer


def read(text, name="data.csv", **options):
    """Read text or bytes as lists, which compare exactly and print well."""
    result = read_buffer(text.encode() if isinstance(text, str) else text, name, **options)
    if isinstance(result, dict):
        return {key: values.tolist() for key, values in result.items()}
    return result.tolist()


def with_warnings(function, *args, **options):
    """Give the result, and the text of each warning."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", DataReadWarning)
        result = function(*args, **options)
    return result, [str(warning.message) for warning in caught]
