"""One module a table, each with a ``build`` function; ``model`` and ``writer`` serve them all."""
