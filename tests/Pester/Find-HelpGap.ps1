# Names each part of the help that the loaded module lacks.
$commands = Get-Command -Module RepeatIndex
if (-not $commands) { 'The module is not loaded.' }
foreach ($command in $commands) {
    $help = Get-Help $command.Name -Full
    if ($help.Synopsis -notmatch '^[A-Z][a-z]+ .+\.$') { "$command has no synopsis." }
    if (-not $help.description.Text) { "$command has no description." }
    if (-not $help.examples.example.code) { "$command has no example." }
    if (@($help.returnValues.returnValue).Count -ne $command.OutputType.Count) { "$command lacks an output." }
    foreach ($name in $command.Parameters.Keys.Where({ $_ -notin [Management.Automation.Cmdlet]::CommonParameters })) {
        if (-not @($help.parameters.parameter).Where({ $_.name -eq $name }).description.Text) { "$command -$name has no help." }
    }
}
