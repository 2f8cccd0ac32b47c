common_sources += custom_target('fonts', input: ['embed.py', '8x8.txt', '8x12.txt'],
  output: 'fonts.c', command: [python, '@INPUT@', '@OUTPUT@'])
