meta:
  name: Tidewater (an example organisation)
logo: logo.svg
color:
  palette: {kelp: "#2f4a2c", coral: "#b8432f", sand: "#c9a24b"}
  primary: kelp
  secondary: coral
  tertiary: sand
  foreground: "#2a2622"
typography:
  headings: DejaVu Serif
disclaimer: Prepared for the named client alone, and not to be relied on by anyone else.
paper: letter
numbers: {decimal: ",", thousands: " "}
date_format: "%d.%m.%Y"
