# cmake -B build && cmake --build build && ctest --test-dir build
cmake_minimum_required(VERSION 3.21)
project(acorn_run NONE)
enable_testing()

find_program(VIDLINK vidlink REQUIRED)
find_program(VIDRENDER vidrender REQUIRED)

foreach(scene title level)
  set(yaml "${CMAKE_CURRENT_SOURCE_DIR}/${scene}.yaml")
  add_custom_command(
    OUTPUT ${scene}.bin ${scene}.h
    COMMAND "${VIDLINK}" "${yaml}" -o ${scene}.bin --header ${scene}.h --depfile ${scene}.d
    DEPENDS "${yaml}"
    DEPFILE ${scene}.d
    VERBATIM)
  add_custom_target(${scene} ALL DEPENDS ${scene}.bin)
  add_test(
    NAME ${scene}
    COMMAND "${VIDRENDER}" -t console2 ${scene}.bin --diff ${scene}.diff.png
            --compare "${CMAKE_CURRENT_SOURCE_DIR}/golden/${scene}.png")
endforeach()
