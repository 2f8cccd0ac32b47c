# meson setup build && meson test -C build
# ninja -C build update   accepts the frames as they are now
project('acorn-run', meson_version: '>=0.57')

vidlink = find_program('vidlink')
vidrender = find_program('vidrender')

images = []
foreach scene : ['title', 'level']
  linked = custom_target(scene,
    input: scene + '.yaml',
    output: [scene + '.bin', scene + '.h'],
    depfile: scene + '.d',
    command: [vidlink, '@INPUT@', '-o', '@OUTPUT0@', '--header', '@OUTPUT1@', '--depfile', '@DEPFILE@'],
    build_by_default: true)
  images += linked[0]
endforeach

compare = ['-t', 'console2', images, '--compare-dir', meson.current_source_dir() / 'golden',
  '--diff-dir', meson.current_build_dir() / 'diffs']
test('golden', vidrender, args: compare, protocol: 'tap')
run_target('update', command: [vidrender, compare, '--update'])
