# Run from the project's folder: vitis-run --mode hls --tcl synthesize.tcl
# Before 2023.2, the command is: vitis_hls -f synthesize.tcl
proc start {job flags} {
    open_project -reset vitis_$job
    set_top @name@_$job
    add_files src/$job.cpp -cflags $flags
    add_files -tb bench/bench.cpp -cflags "-std=c++14 -DTOP=@name@_$job"
    open_solution -reset solution -flow_target vivado
    set_part xc7a100tcsg324-1
    create_clock -period @period@ -name default
}
foreach job {@jobs@} {
    start $job "-std=c++14"
    csim_design -argv [file normalize bench/@name@_${job}r.words]
    close_project
    # A long code's tables take more steps than clang allows by default. The simulator's GCC refuses this option.
    start $job "-std=c++14 -fconstexpr-steps=2000000000"
    csynth_design
    close_project
    file copy -force {*}[glob vitis_$job/solution/syn/verilog/*] verilog
}
exit
