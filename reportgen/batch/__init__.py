"""Many sites: one job each, on any number of workers, and a report that compares them."""
