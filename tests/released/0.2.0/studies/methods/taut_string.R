# title: Taut string
# source: Davies and Kovac (2004), by pmden of R's ftnonpar with its defaults

count_modes <- function(x) {
  heights <- ftnonpar::pmden(x)$y
  # Within one step of the estimate, the heights differ by round-off.
  change <- diff(heights)
  direction <- sign(change[abs(change) > 1e-6 * heights[-1]])
  # Counting valleys makes a peak at either end a mode too.
  1 + sum(diff(direction) > 0)
}
