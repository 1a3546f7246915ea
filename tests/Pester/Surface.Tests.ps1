# Scripts depend on all that Surface.txt records. Add lines to it as the commands grow; never change or remove one.
BeforeAll {
    . (Join-Path $PSScriptRoot 'Fixtures.ps1')

    function Get-Surface {
        $common = @([Management.Automation.Cmdlet]::CommonParameters)
        $commands = Get-Command -Module RepeatIndex
        foreach ($command in $commands) {
            foreach ($set in $command.ParameterSets) {
                foreach ($parameter in $set.Parameters.Where({ $_.Name -notin $common })) {
                    $traits = @(
                        $command.Parameters[$parameter.Name].ParameterSets.ContainsKey('__AllParameterSets') ? @() : "set:$($set.Name)"
                        if ($parameter.IsMandatory) { 'mandatory' }
                        if ($parameter.Position -ge 0) { "position:$($parameter.Position)" }
                        if ($parameter.ValueFromPipeline) { 'piped' }
                        if ($parameter.ValueFromPipelineByPropertyName) { 'piped-by-name' }
                        foreach ($alias in $parameter.Aliases) { "alias:$alias" }
                    )
                    "parameter $command -$($parameter.Name) $($parameter.ParameterType.Name) $traits".TrimEnd()
                    if ($parameter.ParameterType.IsEnum -or $parameter.ParameterType.GetElementType().IsEnum) {
                        $type = $parameter.ParameterType.GetElementType() ?? $parameter.ParameterType
                        [enum]::GetNames($type).ForEach({ "value $($type.Name) $_" })
                    }
                }
            }
            foreach ($type in $command.OutputType) { "output $command $($type.Name)" }
        }

        foreach ($type in @($commands.OutputType.Type) + [RepeatIndex.IndexedDocument] | Where-Object Namespace -Like 'RepeatIndex*') {
            $type.GetProperties().ForEach({ "property $($type.Name).$($_.Name) $($_.PropertyType -replace 'System\.|`1')" })
        }

        $commandErrors = $commands[0].ImplementingType.Assembly.GetType('RepeatIndex.PowerShell.CommandError', $true)
        ([enum]::GetNames($commandErrors) + [enum]::GetNames([RepeatIndex.RepeatIndexError])).ForEach({ "error $_" })
    }
}

Describe 'The commands'' parameters, outputs and error ids' {
    It 'are those recorded' {
        $actual = [Collections.Generic.SortedSet[string]]::new([string[]] (Get-Surface), [StringComparer]::Ordinal)
        $recorded = Get-Content -LiteralPath (Join-Path $PSScriptRoot 'Surface.txt')
        $differences = Compare-Object @($recorded) @($actual) -CaseSensitive | ForEach-Object {
            ($_.SideIndicator -eq '<=' ? 'lost: ' : 'not recorded: ') + $_.InputObject
        }
        $differences -join "`n" | Should -BeNullOrEmpty
    }

    It 'have each error id explained' {
        $ids = (Get-Surface) -match '^error ' -replace '^error '
        $page = Get-Content -LiteralPath (Join-Path (Split-Path $Manifest) 'docs/errors.md') -Raw
        $ids | Should -Contain PathNotFound
        $ids.Where({ $page -notmatch "(?m)^\| [^|]*``$_``" }) | Should -BeNullOrEmpty
    }
}

Describe 'The manifest' {
    It 'gives the assemblies their version' {
        $version = (Import-PowerShellDataFile -LiteralPath $Manifest).ModuleVersion
        [RepeatIndex.RlbwtIndex], [RepeatIndex.PowerShell.PatternCount] | ForEach-Object { $_.Assembly.GetName().Version.ToString(3) } | Should -Be $version, $version
    }
}
