# The process that holds an R method. guard.py describes the protocol.

local({
  given <- commandArgs(trailingOnly = TRUE)
  asked <- file(file.path("/dev/fd", given[1]), "rb", raw = TRUE)
  told <- file(file.path("/dev/fd", given[2]), "wb", raw = TRUE)
  mod0 <- as.integer(given[3])
  wanted <- if (mod0) "p_value" else "count_modes"
  # Not an argument, some of which R would take for its own.
  path <- Sys.getenv("CRITBAND_METHOD")
  options(warn = 1, device = function(...) grDevices::pdf(NULL))

  reply <- function(kind, text, seconds = 0) {
    text <- iconv(enc2utf8(paste(text, collapse = " ")), "UTF-8", "UTF-8", sub = "?")
    text <- substr(gsub("[[:space:]]+", " ", text), 1, 500)
    writeBin(charToRaw(sprintf("%s %.9f %s\n", kind, seconds, text)), told)
    flush(told)
  }
  failure <- function(error) {
    if (inherits(error, "packageNotFoundError")) reply("missing", error$package)
    else reply("raised", conditionMessage(error))
    FALSE
  }

  seed <- function(value) set.seed(value, "Mersenne-Twister", "Inversion", "Rejection")

  loaded <- tryCatch({
    seed(0)
    lines <- readLines(path, warn = FALSE)
    # R cannot parse the byte order mark with which some editors start a file.
    lines <- sub("^\xef\xbb\xbf", "", lines, useBytes = TRUE)
    setwd(dirname(path))  # so that the file can source its helpers
    eval(parse(text = lines, keep.source = FALSE), globalenv())
    if (!exists(wanted, globalenv(), mode = "function")) {
      stop(basename(path), " defines no function ", wanted, if (mod0) "(x, mod0)" else "(x)")
    }
    TRUE
  }, error = failure)
  if (!loaded) quit(save = "no")
  reply("ready", "")

  while (length(header <- readBin(asked, "integer", 2)) == 2) {
    x <- readBin(asked, "double", header[1])
    seed(header[2])
    tryCatch({
      start <- Sys.time()
      value <- if (mod0) globalenv()$p_value(x, mod0) else globalenv()$count_modes(x)
      seconds <- as.numeric(Sys.time() - start, units = "secs")
      if (is.numeric(value) && length(value) %in% seq_len(1 + (mod0 > 0))) {
        reply("number", sprintf("%.17g", as.double(value)), seconds)
      } else reply("other", deparse(value, nlines = 3))
    }, error = failure)
  }
})
