# title: Multiscale bound
# source: Dümbgen and Walther (2008), by modeHunting of R's modehunt; we count each fall and later rise on intervals that do not overlap, so an empty gap proves nothing
# level: 0.05

library(modehunt)

tabulated <- local({
  utils::data("cvModeAll", package = "modehunt", envir = environment())
  # The package's table starts at 200 inner points. The first row here is from
  # set.seed(1); criticalValuesAll(98, alpha = 0.05, M = 20000).
  rbind(c(98, 1.71935), subset(cvModeAll, alpha == 0.05, c(n, withadd)))
})

# A density that falls on one interval and rises on a later one has a valley between two modes.
# Intervals end at observations and may not overlap, so a gap with no point in it proves nothing.
count_modes <- function(x) {
  critical <- approx(log(tabulated$n), tabulated$withadd, log(length(x) - 2), rule = 2)$y
  # The second critical value is for a variant that is not used.
  found <- modeHunting(x, crit.vals = c(critical, Inf))
  first_end <- function(intervals, from) {
    intervals <- matrix(as.numeric(intervals), ncol = 2)
    min(intervals[intervals[, 1] >= from, 2], Inf)
  }
  modes <- 1
  at <- -Inf
  while (is.finite(at <- first_end(found$Dp, first_end(found$Dm, at)))) modes <- modes + 1
  modes
}
