# Every key is optional. docs/themes.md in reportgen's manual describes them all.

meta:
  name: Your organisation

# logo: logo.svg             # PNG, JPEG or SVG, in this folder

color:                       # colours need their quotes
  primary: "#14476b"         # cover, headings, tables, first series
  secondary: "#d1701f"       # accents, second series
  tertiary: "#3f9f9a"        # third series

# typography:
#   fonts:
#     - family: House Sans
#       files:
#         - fonts/HouseSans-Regular.ttf
#         - {path: fonts/HouseSans-Bold.ttf, weight: bold}
#   base: House Sans

# disclaimer: Prepared for the named client alone.
paper: a4                    # or letter
# numbers: {decimal: ",", thousands: "."}
# date_format: "%d.%m.%Y"
