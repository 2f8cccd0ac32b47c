cli = static_library('cli', 'cli/cli.c', 'cli/common_options.c', 'cli/heap.c', 'cli/help.c',
  'cli/parse.c', 'cli/terminal.c', 'cli/values.c',
  c_args: strict, override_options: c11, dependencies: uses['common'], native: native)

# Each tool is NAME.c and usage/NAME.c, with these libraries and any sources that it shares.
tools = {
  'font2bin': {'uses': ['asset']},
  'png2bg': {'uses': ['asset'], 'shares': ['convert.c', 'machine_options.c']},
  'png2sprite': {'uses': ['asset'], 'shares': ['convert.c', 'machine_options.c']},
  'rgb2q': {'uses': ['asset']},
  'vcpasm': {'uses': ['verify'], 'shares': ['machine_options.c']},
  'vcpdis': {'uses': ['vcp']},
  'vidinspect': {'uses': ['verify'], 'shares': ['machine_options.c']},
  'vidlink': {'uses': ['asset', 'verify'], 'shares': ['machine_options.c']},
  'vidrender': {'uses': ['verify'], 'shares': ['machine_options.c']},
}
foreach name, tool : tools
  needs = []
  foreach library : tool['uses']
    needs += uses[library]
  endforeach
  program = executable(name, name + '.c', 'usage' / name + '.c', tool.get('shares', []),
    c_args: strict, override_options: c11, link_with: cli, dependencies: needs, native: native,
    install: install)
  meson.override_find_program(name, program)
endforeach
