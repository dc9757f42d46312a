# A slow, plain second opinion that needs no package: direct sums and bisection.

# Modes of the Gaussian kernel density estimate: places where its slope turns from up to down.
count_modes <- function(x, h, steps = 256) {
  z <- (x - min(x)) / h
  # A mode lies within one bandwidth of a data point, so empty gaps need no grid.
  cells <- sort(unique(c(outer(floor(z), -1:1, "+"))))
  grid <- c(outer((seq_len(steps) - 0.5) / steps, cells, "+"))
  # Outside the data the slope keeps its sign, so one point at each end is enough.
  grid <- grid[grid > -1 / steps & grid < max(z) + 1.5 / steps]
  slope <- vapply(grid, function(at) { u <- z - at; sum(u * dnorm(u)) }, numeric(1))
  sum(diff(sign(slope[slope != 0])) < 0)
}

# The least bandwidth that leaves one mode. The grid above limits it to about 1e-5, relative.
critical_bandwidth <- function(x) {
  high <- diff(range(x))
  if (high == 0) return(0)
  while (count_modes(x, high / 2) == 1) high <- high / 2
  low <- high / 2
  while (high - low > 1e-7 * high) {
    h <- (low + high) / 2
    if (count_modes(x, h) > 1) low <- h else high <- h
  }
  high
}
