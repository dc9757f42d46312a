"""One module a format, each with `read(data, suffix, options)`, and the helpers they share."""
