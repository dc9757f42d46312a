"""The numbers on the path of `analyze` that were chosen by simulation, each with its meaning.

They are read when they are used, so the study `tuning` can halve and double each in turn. This
module imports nothing, and every layer may import it. Other numbers stay beside their code: levels
of significance, the fineness of grids, and the tolerances within which steps count as equal.
"""

# --- Whether a bar chart is rough.

# The least lead of a bar over both neighbours that is looked at, in standard errors.
LEAST_JUMP = 1.0

# The top of a true peak leads its neighbours by less than this times their own fall.
FLANK = 1.5

# Among fewer bars than this, a few jumps could as well be modes.
FEW_BARS = 10

# So it takes this many to make them rough.
FEW_JUMPS = 4

# Values lie on no grid if their log gaps bend by this on average; random ones bend by 0.9.
IRREGULAR_BEND = 0.3

# --- The resolution of heaps.

# A spacing is the second largest of so many nearest gaps.
NEAREST_GAPS = 8

# Every heap has at least so many peers.
LEAST_PEERS = 5

# A heap's peers are at least this share as frequent as it is.
PEER_SHARE = 0.5

# Or they are within so many standard errors of it.
PEER_ERRORS = 2.5

# A value is also a peer if it is this share as frequent as the two about it.
NEAR_PEER_SHARE = 0.6

# An empty stretch between peers is a valley if it is so many ordinary gaps, and one part in so many
# of the way.
VALLEY_GAPS = 3.0

# So is a stretch that is under half as dense as at the peers, by so many standard errors.
THIN_VALLEY = 3.0

# That density is taken over this share of the gap between the peers, each way.
NARROW_WINDOW = 0.18

# And again over this share, for sparser data.
WIDE_WINDOW = 0.28

# A heap is spread no farther than until it adds this share to the density about it.
HEAP_EXCESS = 0.25

# A dip in the resolution that is narrower than so many spacings is filled.
FILLED_DIP = 3.0

# A heap on two bars is so many times as frequent as the bars beyond them.
TWIN_HEAP = 10.0

# --- The ripple that spreading leaves.

# Ripples are measured against the median over so many resolutions each way.
MEDIAN_REACH = 1.5

# A ripple widens the taut string's tube over so many resolutions each way.
RIPPLE_REACH = 6.0

# The radius of the tube, as a share of the points in a ripple.
TUBE_RADIUS = 0.5

# A resolution with fewer points than this shows no ripple.
THIN_POINTS = 5.0

# --- Copied rows and clusters.

# Up to so many copies of a typical point, repeats add little variance.
CHANCE_COPIES = 1.4

# Where this share of a grid's steps is taken, copies cannot be told from heaps.
FULL_GRID = 0.7

# Fewer distinct values than this are the levels of a scale, and no copies.
LEAST_COPIED = 25

# The design effect is at most so many times the median count.
MOST_OVER_MEDIAN = 2.5

# Repeats are copies only if it is under so many times the overdispersion that spreading leaves.
EFFECT_OVER_DISPERSION = 3.0

# Where they are more frequent in some stretches, as heaps are, that must also be over this.
LEAST_OVERDISPERSION = 4.0

# The least intraclass correlation: clusters may be tight in one part of the data and loose in the
# rest.
LEAST_CORRELATION = 0.25

# The least correlation of successive ranks that gets a note on dependence.
SERIAL_CORRELATION = 0.15

# Rows whose level shifts only so many times are stacked groups, and get none.
STACKED_SHIFTS = 5

# --- Spikes.

# A spike has at least this times the root of n points.
LEAST_SPIKE = 0.2

# A value dwarfs another that is so many times rarer, and stands alone so many resolutions off.
SPIKE_RATIO = 10.0

# A value that is so many times as frequent as any other is judged as if there were no heaps.
PEERLESS = 4.0

# The standard errors by which the density beside a spike must rise or fall.
CLEAR_SLOPE = 2.5

# The fewest points in a stretch whose slope is judged.
SLOPE_POINTS = 16

# The share of the points, nearest an end, among which the density must be level.
LEVEL_SHARE = 0.0625

# Points crowd towards an end if four times as far holds under so many times as many: 4 if the
# density is flat, and 2 if it is 1 / sqrt(x).
CROWDED = 2.5

# The share of the other points that may lie beyond a floor or a cap.
STRAYS = 0.003

# An end is the top of a narrow group if the next two resolutions hold this share of its points, and
# twice as many as the two after them.
SPIKE_FOOT = 1 / 3

# --- The statistic.
# Its penalties steer the power, and the resamples keep the level whatever they are.

# A bandwidth that the data span fewer times than this has no penalty.
FREE_SPAN = 12.5

# How fast the penalty grows with the root of the logarithm of that span.
BANDWIDTH_PENALTY = 7.5

# The standard errors that each bound of a run pays, beyond the allowance for their number.
RUN_PENALTY = 0.25

# What a short run gets back as a valley, over the fourth root of its points.
GAP_CREDIT = 1.0

# --- The null.

# Steps that gain less log-likelihood are levelled. The best monotone fit of a flat stretch slopes,
# which would make chance bumps too rare.
LEAST_STEP = 1.0

# --- The best estimate.

# What a parameter must gain in log-likelihood: the BIC's price at n = 100. A price that grew with n
# would miss plain groups in a few hundred values.
PARAMETER_PRICE = 2.3

# That of a group's skew, since real groups are seldom quite symmetric.
SKEW_PRICE = 1.15

# That of a factor of e between the widths of groups, since narrow ones fit chance clumps.
WIDTH_PRICE = 1.0

# That of a step's place and height.
STEP_PRICE = 4.2

# A larger sample is scored as so many points. No model is exact, so the most flexible would else
# always win.
MOST_SCORED = 2000

# The greatest Anderson-Darling statistic of a model that may add a mode.
MOST_MISFIT = 1.0

# The share of the points added to each smoothed count, so that clumps in a tail count little.
COMB_FLOOR = 0.04

# The standard errors that a valley needs among others like it.
COMB_DEPTH = 1.2

# How fast the squared depth of chance valleys grows with the logarithm of their room.
COMB_CHANCE = 1.5

# The most evidence from one valley: single deep ones are the test's to find.
COMB_CREDIT = 2.5

# The evidence that a comb needs, which takes at least three valleys.
COMB_EVIDENCE = 6.8

# What a count pays for the squared depth of the first valley that it leaves out.
COMB_REST = 0.4

# --- Locations.

# The bandwidth of a group of one point, in standard deviations.
BANDWIDTH = 1.4

# The least bandwidth, in resolutions; half of it among heaps.
LEAST_BANDWIDTH = 0.6

# The most that the bandwidth grows for each unit of distance.
BANDWIDTH_GROWTH = 0.5

# A stretch of a group has its own bandwidth if it holds so many points.
LEAST_IN_STRETCH = 20

# And only as far as its length differs from its group's by over so many standard errors.
STRETCH_ERRORS = 2.5

# The data end abruptly if the last quarter of a bandwidth holds this share of its points.
SHARP_END = 1 / 6

# An empty gap of so many bandwidths takes the cut.
WIDE_GAP = 1.5

# So does one where the curve expects so many points, beyond log n.
MISSING_POINTS = 6.0

# A cut's bandwidth is widened until it reaches so many points.
VALLEY_POINTS = 12

# The curve is not narrowed for a smaller share of the data in the wrong place.
VISIBLE_MISFIT = 0.01

# Nor below this share of its first bandwidth, since no smooth curve follows a jump.
NARROWEST_FOR_FIT = 0.25

# A mode is off the boundary if the density rises to it by so many standard errors; twice as many
# in the outermost tenth of its group.
CLEAR_RISE = 1.5

# --- Intervals.

# The standard errors off the allowance for many stretches, as only those near the place can
# mislead.
SLOPE_REBATE = 0.6

# A mode's interval goes this share of a clear stretch's length past its middle. A half would be
# safe for any density, but much longer.
PAST_FOR_MODES = 0.12

# A cut's goes this share of its points past.
PAST_FOR_CUTS = 0.25

# The bandwidth of the bootstrap, as a share of that of the position.
BOOTSTRAP_BANDWIDTH = 0.7

# A mode's margin for bias, in bandwidths over the root of the points within one.
BIAS_MARGIN = 1.2

# That of a cut in a deep valley, midway between its modes.
CUT_MARGIN = 0.3

# What it gains on the way to either mode, and again as the valley fills up.
CUT_MARGIN_GROWTH = 4.5

# The standard errors of a jump that rules out a smooth density; one more at a cut.
CLEAR_JUMP = 3.0

# A mode may lie at its group's end if the density clearly drops there by this share of the mode's.
ABRUPT_END = 0.5

# The middle share of an empty gap, in which two tails cross.
GAP_SHARE = 0.8

# A gap sets a cut's interval if it is this share of the interval between slopes.
DECISIVE_GAP = 0.4
