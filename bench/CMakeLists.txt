# The programs that bench/run drives. They are built only when it asks for the target `bench`.
add_executable(bench_worker worker.cpp plain_cfg.cpp plain_tag.cpp kernels.cpp)
adjoin_configure(bench_worker)
target_link_libraries(bench_worker PRIVATE adjoin_compiler $<TARGET_NAME_IF_EXISTS:adjoin_jit>)
# The kernels stand for the limit of this machine.
set_property(SOURCE kernels.cpp PROPERTY COMPILE_OPTIONS -O3 -march=native)

add_executable(bench_long_worker long_worker.cpp)
adjoin_configure(bench_long_worker)
target_link_libraries(bench_long_worker PRIVATE adjoin_compiler $<TARGET_NAME_IF_EXISTS:adjoin_jit>)

add_executable(bench_value_worker value_worker.cpp plain_cky.cpp)
adjoin_configure(bench_value_worker)
target_link_libraries(bench_value_worker PRIVATE adjoin_compiler $<TARGET_NAME_IF_EXISTS:adjoin_jit>)
set_property(SOURCE plain_cky.cpp PROPERTY COMPILE_OPTIONS -O3)

add_executable(bench_pass_worker pass_worker.cpp)
adjoin_configure(bench_pass_worker)
target_link_libraries(bench_pass_worker PRIVATE adjoin_compiler $<TARGET_NAME_IF_EXISTS:adjoin_jit>)

find_package(fmt REQUIRED)
add_executable(bench_eisner_worker eisner_worker.cpp)
adjoin_configure(bench_eisner_worker)
target_link_libraries(bench_eisner_worker PRIVATE adjoin_workbench fmt::fmt)
set_property(SOURCE eisner_worker.cpp PROPERTY COMPILE_OPTIONS -O3)
target_include_directories(bench_eisner_worker PRIVATE "${PROJECT_SOURCE_DIR}")

# It loads the JIT's shared libraries, and ends.
add_executable(bench_load_llvm load_llvm.cpp)
target_link_options(bench_load_llvm PRIVATE LINKER:--no-as-needed)
target_link_libraries(bench_load_llvm PRIVATE $<TARGET_NAME_IF_EXISTS:adjoin_jit>)

add_custom_target(bench DEPENDS adjoin bench_worker bench_value_worker bench_long_worker bench_pass_worker bench_load_llvm)
add_dependencies(bench bench_eisner_worker)

add_executable(bench_antlr_worker antlr_worker.cpp)
adjoin_configure(bench_antlr_worker)
target_link_libraries(bench_antlr_worker PRIVATE adjoin_compiler $<TARGET_NAME_IF_EXISTS:adjoin_jit>)
add_dependencies(bench bench_antlr_worker)
