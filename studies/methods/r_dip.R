# title: Dip, by R
# source: dip.test of R's diptest, which interpolates in its table qDiptab

p_value <- function(x, mod0) {
  stopifnot("the dip test is of one mode" = mod0 == 1)
  found <- diptest::dip.test(x)
  c(found$p.value, found$statistic)
}
