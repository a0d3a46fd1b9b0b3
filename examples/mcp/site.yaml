# One year at a sheltered site, extended by twenty years offshore. Both are generated.
site: {name: MCP example, latitude: 54.25, longitude: -10.45, depth: 60}

data:
  demo: {years: 20, bias: -0.2, noise: 0.05}
  start: 2025-01-01
  end: 2025-12-31

mcp:
  data:
    demo: {years: 20}
  method: regression       # or quantile

iec: {class: 2}

report:
  sections: [mcp, resource, uncertainty]
