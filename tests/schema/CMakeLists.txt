# products_test.cpp counts the kernels' calls of adjoin::detail::sum_group.
target_link_options(test_schema PRIVATE LINKER:--wrap=_ZN6adjoin6detail9sum_groupEPNS0_7ProductEm)
