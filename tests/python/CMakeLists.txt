set(AIRLENS_TEST_PYTHON /usr/bin/python3 CACHE FILEPATH "A Python with NumPy, to test the module")

file(GLOB scripts CONFIGURE_DEPENDS *_test.py)
foreach(script IN LISTS scripts)
  cmake_path(GET script STEM name)
  add_test(NAME "Python: ${name}" COMMAND ${AIRLENS_TEST_PYTHON} -B ${script})
  set_tests_properties("Python: ${name}" PROPERTIES TIMEOUT ${timeout}
    ENVIRONMENT "PYTHONPATH=${PROJECT_BINARY_DIR}/python;AIRLENS_BUILD=${PROJECT_BINARY_DIR}")
endforeach()
