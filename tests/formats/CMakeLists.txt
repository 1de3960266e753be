add_dependencies(test_formats adjoin)
