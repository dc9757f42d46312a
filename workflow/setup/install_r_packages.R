# Install the R packages of the cross-check from the CRAN mirror that R is configured with.

wanted <- c("diptest", "multimode")
absent <- function() Filter(function(p) !requireNamespace(p, quietly = TRUE), wanted)

if (length(absent()) > 0) {
  if ("@CRAN@" %in% getOption("repos")) {
    stop("R has no CRAN mirror. Set options(repos = ...) in ~/.Rprofile.", call. = FALSE)
  }
  lib <- .libPaths()[1]
  if (file.access(lib, 2) != 0) {
    lib <- path.expand(strsplit(Sys.getenv("R_LIBS_USER"), .Platform$path.sep)[[1]][1])
    dir.create(lib, recursive = TRUE, showWarnings = FALSE)
    .libPaths(c(lib, .libPaths()))
  }
  install.packages(absent(), lib = lib)
}
# install.packages only warns when it fails.
if (length(absent()) > 0) {
  stop(
    "could not install ", toString(absent()), ". The pipeline still runs, on recorded answers.",
    call. = FALSE
  )
}
